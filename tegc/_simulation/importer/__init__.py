"""From a robot's model, as MuJoCo has loaded it, to the text of a `.g` file."""
