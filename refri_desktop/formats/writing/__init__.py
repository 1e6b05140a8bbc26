"""What Refri exports."""
