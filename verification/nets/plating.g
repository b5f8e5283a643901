# A net with windows and weights: a rack takes two parts through two baths.
net plating {
    load -> load         hold 20s  tokens 1
    rack: load -> dip    hold 5s to 1min  takes 2
    acid: dip -> rinse   hold 3min to 200s
    rinse -> unload      hold 30s to 45s
    unload -> dip        hold 10s to 2min  tokens 5
    unload -> ship
}
