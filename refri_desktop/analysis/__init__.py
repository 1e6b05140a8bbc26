"""What is computed from a decision: its evaluation, ranking, advice and interview. Internal."""
