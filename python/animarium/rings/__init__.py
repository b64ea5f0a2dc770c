"""Numeric work of rings 2 to 4: arrays in, arrays out."""
