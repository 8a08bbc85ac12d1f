"""What one cell of an export says: times, dates, people, amounts."""
