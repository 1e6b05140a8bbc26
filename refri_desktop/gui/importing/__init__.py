"""The import window, in which the user sees and corrects how a file is read."""
