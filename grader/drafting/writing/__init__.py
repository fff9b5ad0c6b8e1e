"""Quantities to the text of a key that loads."""
