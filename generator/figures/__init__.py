"""From a problem to a scene of lines and labels."""
