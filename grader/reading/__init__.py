"""From typed text to trees: typography, tokens, grammar, and the choice between readings."""
