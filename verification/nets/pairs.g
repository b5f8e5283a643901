# A net with weights, whose events take turns. Its places are small, which keeps Eva quick.
net pairs {
    backlog = 2
    feed -> press   hold 7s  takes 2
    press -> part   gives 2
    part -> part    hold 1s  tokens 1
}
