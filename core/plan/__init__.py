"""Plans: any assignment checked against the rules and scored, without a solver."""
