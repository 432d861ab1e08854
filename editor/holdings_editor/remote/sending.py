"""Send confirmed records, each only if the catalog still holds what was fetched, and none twice."""

import time
from collections.abc import Sequence
from pathlib import Path

from holdings_editor.marc.errors import Cancelled, EditorError
from holdings_editor.marc.record import Record
from holdings_editor.remote import pace
from holdings_editor.remote.before_file import BeforeFile
from holdings_editor.remote.catalog import Abandoned, Catalog, NoAnswer, Origin, Rejected, Stopped, Stored, TryAgain
from holdings_editor.remote.likeness import are_alike, changes, digest, has_edits, substance, with_stamps_of
from holdings_editor.remote.outcomes import Outcome, Sent, State
from holdings_editor.remote.outgoing import Outgoing
from holdings_editor.remote.send_log import SendLog
from holdings_editor.remote.working_record import own_part, rebased

_LOOKING_PAUSES = (1.0, 2.0)
"""The seconds between looks for a record that may still be on its way."""
_UNDER_WAY_SECONDS = 300
_TRIES = 6
_UNSURE = "It may or may not have arrived. The next send finds that out first."


def send(catalog: Catalog, confirmed: Sequence[Outgoing], working_file: Path | None) -> Sent:
    """Send records that `can_be_sent`. Each has an outcome, however the send ends.

    Raises EditorError only before anything has gone out.
    """
    result, before = Sent(catalog.origin()), BeforeFile(working_file)
    try:
        for done, outgoing in enumerate(confirmed):
            outcome = Outcome(outgoing, State.NOT_SENT, "The send ended before this record.")
            if not result.stopped:
                one = _RecordSend(catalog, outgoing, before)
                try:
                    catalog.watch.at(done, len(confirmed))
                    outcome = one.run(result.origin)
                except (Stopped, Cancelled, KeyboardInterrupt) as error:
                    result.stopped = str(error) if isinstance(error, Stopped) else "The send was cancelled."
                    outcome = Outcome(outgoing, State.UNSURE, _UNSURE) if one.is_out else outcome
                except EditorError as error:
                    outcome = Outcome(outgoing, State.NOT_SENT, str(error))
                    if one.is_out:
                        outcome = Outcome(outgoing, State.UNSURE, f"{error} {_UNSURE}")
            result.outcomes.append(outcome)
    finally:
        before.close()
    result.before = before.path
    return result


class _RecordSend:
    """One record's way to the catalog. `is_out` says that it may have arrived."""

    def __init__(self, catalog: Catalog, outgoing: Outgoing, before: BeforeFile) -> None:
        assert outgoing.tie and outgoing.can_be_sent
        self._catalog, self._outgoing, self._before, self._tie = catalog, outgoing, before, outgoing.tie
        self._base, self._ours = self._tie.base.record, own_part(outgoing.working, self._tie)
        self._marks = _exact(self._base), digest(substance(self._ours))
        self._log = SendLog(self._tie.origin, self._tie.address)
        self._last = self._log.last()
        self.is_out = False

    def run(self, origin: Origin) -> Outcome:
        if not self._tie.origin.is_same(origin):
            return self._outcome(State.NOT_SENT, _of_another_catalog(self._tie.origin, origin))
        may_be_under_way = not self._last.answer and abs(time.time() - self._last.time) < _UNDER_WAY_SECONDS
        for _ in range(_TRIES):
            theirs = self._look(is_patient=may_be_under_way)
            if self._has_arrived(theirs.record):
                message = "These edits had arrived already, and were not sent again."
                if (self._last.base, self._last.sent) == self._marks:
                    message += " What they replaced is in the dated file of the earlier send."
                return self._outcome(State.ARRIVED, message, theirs)
            if not self._is_base(theirs.record):
                return self._conflict(theirs, after_send=bool(self._last.sent) and not self._last.answer)
            try:
                return self._put(theirs)
            except TryAgain:
                may_be_under_way = False
        raise Stopped(f"{self._catalog.name} stays too busy to take a record. Try again in a few minutes.")

    def _look(self, is_patient: bool) -> Stored:
        """What the catalog holds. With patience, a record that is unchanged is looked at again."""
        theirs = self._catalog.read(self._tie.address, self.is_out)
        for seconds in _LOOKING_PAUSES if is_patient else ():
            if not self._is_base(theirs.record):
                break
            pace.pause(seconds, self._catalog.watch)
            theirs = self._catalog.read(self._tie.address, self.is_out)
        return theirs

    def _is_base(self, theirs: Record) -> bool:
        if self._tie.is_confirmed:
            return theirs.content == self._base.content
        is_answer_to_base = (self._last.sent, self._last.answer) == (digest(substance(self._base)), _exact(theirs))
        return is_answer_to_base or are_alike(theirs, self._base)

    def _has_arrived(self, theirs: Record) -> bool:
        if are_alike(theirs, self._ours):
            return True
        was_sent = (self._last.base, self._last.sent) == self._marks
        return was_sent and (self._last.answer == _exact(theirs) or has_edits(theirs, self._base, self._ours))

    def _put(self, theirs: Stored) -> Outcome:
        address, record = self._tie.address, with_stamps_of(theirs.record, self._ours)
        self._before.keep(address.holdings_id, self._taking_back(theirs, theirs._replace(record=record), False))
        self._log.note(*self._marks)
        self.is_out = True
        try:
            answer = self._catalog.replace(address, theirs, record)
        except NoAnswer as silence:
            return self._find_out(theirs, str(silence))
        except Rejected as error:
            return self._make_sure(theirs, str(error))
        except Abandoned:
            raise
        except EditorError:
            self._note_not_arrived()
            raise
        return self._sent(theirs, answer)

    def _make_sure(self, earlier: Stored, complaint: str) -> Outcome:
        """See that a record which was answered with an error has not been stored all the same."""
        try:
            theirs = self._look(is_patient=False)
        except (Stopped, Cancelled):
            raise
        except EditorError:
            return self._outcome(State.UNSURE, f"{complaint} {_UNSURE}")
        if self._is_base(theirs.record):
            self._note_not_arrived()
            return self._outcome(State.NOT_SENT, complaint)
        outcome = self._after_change(earlier, theirs)
        return outcome._replace(message=f"{outcome.message} Yet the answer was an error. {complaint}")

    def _note_not_arrived(self) -> None:
        self.is_out = False
        self._before.settle(self._tie.address.holdings_id, None)
        self._log.put_back(self._last)

    def _find_out(self, earlier: Stored, silence: str) -> Outcome:
        """See what became of a record that got no answer. It is not sent again."""
        theirs = self._look(is_patient=True)
        if self._is_base(theirs.record):
            message = f"{silence} The record had not arrived a moment later. Send again: that looks first."
            return self._outcome(State.UNSURE, message)
        return self._after_change(earlier, theirs)

    def _after_change(self, earlier: Stored, theirs: Stored) -> Outcome:
        """Judge a record that has changed while ours was out."""
        if are_alike(theirs.record, self._ours) or has_edits(theirs.record, self._base, self._ours):
            return self._sent(earlier, theirs)
        return self._conflict(theirs, after_send=True)

    def _sent(self, earlier: Stored, answer: Stored) -> Outcome:
        self._log.note(*self._marks, _exact(answer.record))
        self._before.settle(self._tie.address.holdings_id, self._taking_back(earlier, answer, True))
        name, words = self._catalog.name, ["Sent."]
        if not are_alike(answer.record, self._ours):
            words.append(f"{name} stored it differently.")
        if answer.is_suppressed != earlier.is_suppressed:
            words.append(f"It is {'suppressed' if answer.is_suppressed else 'public'}, and was not: look in {name}.")
        return self._outcome(State.SENT, " ".join(words), answer)

    def _conflict(self, theirs: Stored, after_send: bool) -> Outcome:
        message = f"It has changed in {self._catalog.name} since it was fetched."
        rows = changes(self._base, theirs.record)
        if tags := sorted({field.tag for row in rows for field in (row.before, row.after) if field}):
            message += f" What was changed there: {', '.join(tags)}."
        if after_send:
            message += " A send of it got no answer, so the change may be what was made of that."
        elif are_alike(theirs.record, self._base):
            message += " It was saved there with the same fields."
        return self._outcome(State.CONFLICT, message, theirs)

    def _taking_back(self, earlier: Stored, later: Stored, is_confirmed: bool) -> Record:
        return rebased(self._outgoing.working, self._tie, later, earlier.record, is_confirmed)

    def _outcome(self, state: State, message: str, theirs: Stored | None = None) -> Outcome:
        return Outcome(self._outgoing, state, message, theirs)


def _exact(record: Record) -> str:
    return digest(record.content)


def _of_another_catalog(source: Origin, reached: Origin) -> str:
    if source.url != reached.url:
        return f"It came from {source.name} at {source.url}, and this connection goes to {reached.url}."
    if source.is_known and reached.is_known:
        other = "another " if source.name == reached.name else ""
        return f"It came from {source.name}, and this key belongs to {other}{reached.name}. Use a key of the first."
    return (
        f"It came from {source.name}, and this key, of {reached.name}, is not known to lead there. "
        "Use the key that fetched it, with the rights that it had."
    )
