"""A whole class and its LMS: answers in, grades and feedback out."""
