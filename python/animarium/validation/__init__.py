"""Accuracy on what the model was not told, beside the published method and the null."""
