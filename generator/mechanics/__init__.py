"""Pure, exact solvers. They know nothing of text, chance or files."""
