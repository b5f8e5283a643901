# A net with windows and weights: a rack of two parts goes through a bath.
net plating {
    rack: load -> dip  hold 5s to 1min  takes 2
    acid: dip -> dip   hold 3min to 200s  tokens 1
}
