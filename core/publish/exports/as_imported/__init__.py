"""The schedule in the columns and order of the export that the term came from."""
