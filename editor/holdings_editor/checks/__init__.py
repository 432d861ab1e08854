"""Rules, each with its explanation and its fixes."""
