"""One module for each kind of visitor."""
