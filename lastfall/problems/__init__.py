"""Teachers' own problems, from TOML or JSON files."""
