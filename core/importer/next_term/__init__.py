"""A new term that keeps what an earlier one knows about the department."""
