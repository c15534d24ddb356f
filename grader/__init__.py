"""Reading and judging answers. Imports neither SymPy nor NumPy: an LMS starts one process per answer."""
