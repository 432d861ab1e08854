"""The field tree: its outline, model, view and inline editors."""
