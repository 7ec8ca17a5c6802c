"""Weather files as they arrive: zipped, saved by a spreadsheet, incomplete, or not yet fetched."""
