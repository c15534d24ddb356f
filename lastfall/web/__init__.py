"""The server on which students check their answers."""
