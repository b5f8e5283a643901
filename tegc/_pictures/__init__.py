"""Stage 9: pictures. Graphs go through Graphviz, and plots through matplotlib."""
