# A cell of machines joined by belts, each longer than the last. host/cell.c runs it.
let N = 4
let work = 20s

net cell {
    start = ready                                       # it stands idle at time 0
    backlog = 2                                         # blanks that may wait for the first machine
    require period <= work

    feed -> m[1]  hold 5s
    for i in 1 to N {
        m[i] -> m[i]  hold work  tokens 1               # one part at a time
    }
    for i in 1 to N - 1 {
        m[i] -> m[i + 1]  hold work + i * 20s           # the work, and then the belt
        buffer[i]: m[i + 1] -> m[i]  tokens i + 1       # the parts that the two have room for
    }
    m[N] -> done  hold work
}
