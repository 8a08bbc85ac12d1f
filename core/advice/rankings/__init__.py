"""Questions with many cases, each solved and ranked: who, which, watch and risk. Start at `questions`."""
