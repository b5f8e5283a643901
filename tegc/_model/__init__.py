"""One file's gaits and nets. This is the one place that joins the two."""
