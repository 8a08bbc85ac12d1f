"""Drafts for the people whom a plan affects. restaff sends nothing itself."""
