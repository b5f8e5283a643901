let N = 4
let work = 20s
net cell {
    start = ready
    feed -> m[1]  hold 5s
    for i in 1 to N     { m[i] -> m[i]  hold work  tokens 1 }
    for i in 1 to N - 1 { m[i] -> m[i + 1]  hold work + i * 20s }
    for i in 1 to N - 1 { buffer[i]: m[i + 1] -> m[i]  tokens 1 }
    m[N] -> done  hold work
}
