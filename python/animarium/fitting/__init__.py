"""The solver alone: a constraint set in the labels of its author, and people in the same labels."""
