"""Making, editing and undoing what-ifs."""
