"""Other tools' nets, and CSV, in and out."""
