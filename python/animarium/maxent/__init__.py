"""Maximum-entropy fit and integer draw: arrays in, arrays out."""
