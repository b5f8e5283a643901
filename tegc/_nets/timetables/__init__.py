"""Times for a net's inputs and outputs, as spreadsheets hold them."""
