"""The stages of one comune. Each reads its `Job` and adds columns to the `Residents`."""
