# Weights, in a circuit that `size` can widen.
net batch {
    fill -> fill  hold 5s  tokens 1
    pack -> pack  hold 12s  tokens 1
    tray: fill -> pack  hold 5s  takes 3
    room: pack -> fill  hold 12s  gives 3  tokens 3
}
