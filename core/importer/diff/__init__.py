"""A term against a newer export: what changed, as corrections and as what-ifs."""
