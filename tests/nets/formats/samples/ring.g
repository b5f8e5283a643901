# Two circuits: 9/2 and 7/3. Un café.
net ring {
    a -> b hold 4
    b -> a hold 5 tokens 2
    b -> c hold -1.5 tokens 1
    c -> b hold 8.5 tokens 2
}
