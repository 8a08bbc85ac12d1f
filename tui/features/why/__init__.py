"""Why a plan makes a move, or asks for a concession."""
