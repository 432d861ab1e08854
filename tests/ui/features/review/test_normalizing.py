import pytest

from holdings_editor import parallel
from tests.support import record

COMPOSED, APART = "Caf\u00e9", "Cafe\u0301"


@pytest.mark.parametrize("local_bytes", [0, 10**9], ids=["in workers", "in the window"])
@pytest.mark.parametrize(("form", "old", "new"), [("NFC", APART, COMPOSED), ("NFD", COMPOSED, APART)])
def test_normalising_changes_the_selected_records_as_one_step_of_undo(user, monkeypatch, local_bytes, form, old, new):
    def notes():
        return [one.first("852").get("z") for _, one in user.session.document.snapshot().records()]

    monkeypatch.setattr(parallel, "LOCAL_BYTES", local_bytes)
    user.load_records(*(record(f"852 ##$z{note}") for note in (old, new, old, old)))
    user.press("Ctrl+1", "Shift+Down", "Shift+Down")
    user.do(f"normalize-{form.lower()}")
    assert notes() == [new, new, new, old]
    assert user.window.statusBar().currentMessage() == f"Records changed by {form}: 2."
    user.press("Ctrl+Z")
    assert (notes(), user.session.document.modified) == ([old, new, old, old], False)
