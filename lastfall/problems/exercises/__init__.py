"""One module for each kind of problem file: its figure, its questions, and the hand methods for them."""
