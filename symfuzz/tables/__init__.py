"""Users' files to problems. A table is read as its owner meant it, or refused with the cause."""
