"""All that the window's process asks of Python's cycle collector. It imports no Qt, so that it can act before that.

A collection stops the window for as long as it takes to look through the objects concerned. Nearly all of those are
modules, which live for ever, and records, which hold no cycles.
"""

import gc

THRESHOLDS = (30_000, 2, 1500)
"""New objects before the youngest are looked through; then such rounds before the middle and the oldest generation."""
MANY_RECORDS = 2000
"""Looking through more records than this for cycles, of which they have none, would stall the window."""


def pause_for_start() -> None:
    """Collect nothing while modules are imported and the first window is built."""
    gc.disable()


def resume_after_start() -> None:
    """Collect again, but seldom, and leave out what the start has made."""
    gc.freeze()
    gc.set_threshold(*THRESHOLDS)
    gc.enable()


def make_old() -> None:
    """Move every object to the oldest generation without looking at it, for when very many records have just been made.

    Only a full collection comes to them there. Nothing stays frozen, not even what the start left out, since Python can
    thaw only all objects at once.
    """
    gc.freeze()
    gc.unfreeze()
