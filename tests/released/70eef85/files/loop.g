let N = 8                                       # `--set N=100` overrides it, in every command
let work = 5s
net line {
    for i in 1 to N { m[i] -> m[i]  hold work  tokens 1 }
    for i in 1 to N - 1 {
        m[i] -> m[i + 1]  hold work
        buffer[i]: m[i + 1] -> m[i]  tokens 1
    }
}
