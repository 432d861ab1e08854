import gc
import weakref

import pytest

from holdings_editor.ui.background import collector


class Cycle:
    def __init__(self):
        self.itself = self


@pytest.fixture(autouse=True)
def usual_collector():
    thresholds = gc.get_threshold()
    yield
    gc.unfreeze()
    gc.set_threshold(*thresholds)
    gc.enable()


def test_after_the_start_only_what_is_made_later_is_collected():
    collector.pause_for_start()
    early = weakref.ref(Cycle())
    assert not gc.isenabled()
    collector.resume_after_start()
    late = weakref.ref(Cycle())
    gc.collect()
    assert (gc.isenabled(), gc.get_threshold()[0]) == (True, collector.THRESHOLDS[0])
    assert (early() is None, late() is None) == (False, True)


def test_what_is_made_old_is_left_to_a_full_collection():
    collector.pause_for_start()
    cycle = weakref.ref(Cycle())
    collector.make_old()
    gc.collect(0)
    assert cycle() is not None
    gc.collect()
    assert cycle() is None
