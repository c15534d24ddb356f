"""The example sheet, its invented class and their answers."""
