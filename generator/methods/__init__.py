"""Hand methods: each writes the steps of a worked solution."""
