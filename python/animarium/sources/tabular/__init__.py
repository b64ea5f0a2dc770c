"""One way of reading tables, however they were saved: text in any encoding, or a workbook."""
