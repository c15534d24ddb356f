"""From documents and scenes to LaTeX, Typst and HTML."""
