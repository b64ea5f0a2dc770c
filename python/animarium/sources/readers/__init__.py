"""One module per kind of file. Each defines `READER`; see `sources/reader.py`."""
