"""What the Python models call: Arrow tables in, kernels, Arrow tables out."""
