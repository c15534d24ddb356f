"""One module for each kind of problem file: its keys, and the results that it can ask for."""
