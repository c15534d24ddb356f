"""Values and formulas, written as on a blackboard."""
