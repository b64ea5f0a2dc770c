"""Households: who lives with whom in each section, and in what role."""
