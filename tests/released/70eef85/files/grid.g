# Nested loops, two indices, a ring, and a `let` inside a net.
let rows = 2
net grid {
    let step = 1.5s
    for i in 1 to rows {
        for j in 1 to 3 {
            link[i, j]: cell[i, j] -> cell[i, j % 3 + 1]  hold (i + j) * step / 2  tokens 1
        }
    }
    for i in 2 to rows { cell[i - 1, 1] -> cell[i, 1]  hold step }
    for i in 1 to 0 { never -> never  tokens 1 }
}
