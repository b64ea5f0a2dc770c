"""The registry, the downloads and the readers of source files."""
