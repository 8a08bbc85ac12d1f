"""Why a plan makes a move."""
