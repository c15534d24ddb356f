"""From a problem to an exercise and its pages."""
