"""Surveys of the times and courses that people would like."""
