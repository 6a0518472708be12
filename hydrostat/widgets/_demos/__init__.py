"""One module a lesson. Each demo is a pure function from its parameters to a figure."""
