"""Rules, each with its explanation and its fixes. `engine.check` runs them on a record."""
