"""Question banks for an LMS."""
