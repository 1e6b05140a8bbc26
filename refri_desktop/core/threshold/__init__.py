"""The random index of a graph of answers: tables, simulation, approximation and older rules."""
