"""The bundled exercise types, by topic."""
