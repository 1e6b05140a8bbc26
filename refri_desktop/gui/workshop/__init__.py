"""Everything that appears once a decision has several participants."""
