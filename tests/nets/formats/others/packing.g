# Loops, indices and weights.
let N = 3
let work = 1.5s
net line {
    start = ready; backlog = 4
    for i in 1 to N { m[i] -> m[i] hold work * (1 + i % 2) / 2 tokens 1 }
    for i in 1 to N - 1 {
        let next = i + 1
        m[i] -> m[next] hold work
        buffer[i]: m[next] -> m[i] tokens 1
    }
    m[N] -> pack gives 1 takes 4
    require period <= 24s
}
