"""Exercise generator and auto-grader for engineering mechanics."""
