"""Bytes on disk and grids of text. Nothing here knows what a term is."""
