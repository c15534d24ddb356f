"""What a variant must satisfy. Agreement is checked for every variant, the rest by `lastfall verify`."""
