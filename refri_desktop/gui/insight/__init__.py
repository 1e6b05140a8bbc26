"""The gauge, the graph, the weights and the advice that follow every answer."""
