"""The swap table, the new schedule and the registrar's change list, as files for other people."""
