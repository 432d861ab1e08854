"""Work behind the window. All of it is a generator of short steps, which a `Task` takes between the window's events.

- `task`: `Task` itself, and steps that many tasks share.
- `threads`: blocking I/O on a thread, as a step that a task waits on.
- `jobs`: a task that the user must wait for, under a progress dialog.
- `gauge`: a task's progress in the status bar.
- `collector`: the settings that keep Python's cycle collector from stalling the window.

Heavy computing is a step too: the results of `parallel.parallel_map`. No other part of `ui` starts a thread or slices
work with a timer of its own. Of `ui` this package may use only `widgets`.
"""
