import pickle
import random
from datetime import datetime

import pytest

from holdings_editor.editing.bulk.planning import changes_in
from holdings_editor.editing.documents.document import Change, Document, RecordChange
from holdings_editor.editing.documents.journal import Journal, Recovery
from holdings_editor.editing.documents.packing import Compressed
from holdings_editor.marc.record import Damage, Record
from tests.support import record


@pytest.mark.parametrize(
    "one", [record("001 h", "852 0#$b\udce9é$h")._replace(damage=(Damage("a", "b", 1),)), Record("", (), raw=b"\xff")]
)
def test_a_packed_record_comes_back_the_same(one):
    assert pickle.loads(pickle.dumps(Compressed(one))).unpacked() == one


def state(document):
    keys = range(len(document))
    records = [(document.record(key).content, document.original(key).content) for key in keys]
    return records, document.changed_keys(), document.unsaved_keys()


@pytest.mark.parametrize("seed", range(8))
def test_a_document_behaves_alike_whether_its_changes_are_packed_or_not(tmp_path, seed):
    chance, paths = random.Random(seed), [tmp_path / "plain.mrc", tmp_path / "packed.mrc"]
    for path in paths:
        Document.from_records([record(f"001 h{n}", "005 2000", "852 ##$bA") for n in range(4)], "made").save(path)
    plain, packed = documents = [Document.open(path) for path in paths]
    done, undone = [], []
    for step in range(40):
        move = chance.choice(["edit", "edit", "undo", "undo", "redo", "save"])
        if move == "edit":
            changes, snapshot, packs = (Change(), Change()), packed.snapshot(), chance.random() < 0.7
            for key in chance.sample(range(4), 2):
                before = plain.record(key)
                after = before.updated(before.fields[2].with_value_at(0, chance.choice("ABC")))
                if after.content == before.content:
                    continue
                changes[0].extend([RecordChange(key, before, after)])
                (batch,) = snapshot.batches(keys=[key])
                (planned,) = changes_in(lambda _, after=after: (after, 1), batch).changes
                changes[1].extend([planned.change_in(snapshot) if packs else RecordChange(key, before, after)])
            done, undone = [*done, changes], []
        elif move == "save":
            for document in documents:
                document.save(now=datetime(2020, 1, 1, 0, step))
            assert paths[0].read_bytes() == paths[1].read_bytes()
            changes = ()
        else:
            source, target = (done, undone) if move == "undo" else (undone, done)
            changes = [change.inverse() for change in source.pop()] if source else ()
            target += [changes] * bool(changes)
        for document, change in zip(documents, changes, strict=False):
            document.apply(change)
        assert state(plain) == state(packed)
    journal = Journal(packed)
    journal.append(journal.entries(range(4), {}))
    recovered, change = Recovery(journal.path).restore()
    recovered.apply(change)
    assert [recovered.record(key).content[1] for key in range(4)] == [plain.record(key).content[1] for key in range(4)]
    for document in (*documents, recovered):
        document.close()
