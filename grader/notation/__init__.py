"""Text to numbers, units, quantities, formulas and fits. Knows nothing of keys."""
