c Two circuits: 9/2 and 7/3.
p ring 3 4
a 1 2 4 0
a 2 1 5 2
a 2 3 -1.5 1
a 3 2 8.5 2
