"""One module for each family of rules. `checks.engine` says when each runs."""
