"""Synthetic populations of Italian municipalities that add up to the census."""
