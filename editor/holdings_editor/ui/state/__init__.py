"""What a window is working on, and what the editor remembers. Of `ui` it may use only `widgets`."""
