"""The mathematics: arrays in, figures out. Internal."""
