"""Generated code: the names and tables that the templates lay out."""
