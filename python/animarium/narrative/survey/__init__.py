"""Putting questions to a sample of agents, to see whether a story controls what they answer."""
