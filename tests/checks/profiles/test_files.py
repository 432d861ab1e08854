import re

import pytest

from holdings_editor.checks.engine.fixing import fix_certain, fixes_for
from holdings_editor.checks.profiles.files import load_profile, own_folder
from holdings_editor.marc.errors import EditorError
from tests.support import ROOT, lines, record

RULE = "version = 1\n[rules.our-rule]\n"


@pytest.fixture
def load(tmp_path):
    def load(text, encoding="utf-8"):
        (tmp_path / "ours.toml").write_bytes(text.encode(encoding))
        return load_profile(str(tmp_path / "ours.toml"))

    return load


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "version: it is missing"),
        ("version = 2\nnew = 1", "version: it is 2"),
        ("version = true", "version: it must be a whole number"),
        ("version =\xa01", "no-break space"),
        ("version = 1\ntitel = 'x'", "titel: there is no such key. Did you mean “title”?"),
        ("version = 1\nrequired = ['852']", "required: there is no such key. It belongs under"),
        ("version = 1\ntitle = 5", "title: it must be text"),
        ("version = 1\ntitle = “x”", "line 2, column 9), in “title = “x””. Use straight"),
        ("version = 1\noff = ['record-no-04']", "off: there is no rule “record-no-04”. Did you mean “record-no-004”?"),
        ("version = 1\nreplaces_titles = 'yes'", "replaces_titles: it must be true or false"),
        ("version = 1\n[severity]\nleader-code = 'fatal'", "severity.leader-code: “fatal” is not known"),
        ("version = 1\n[[rules]]\nonce = '852'", "rules: it must be a table"),
        ("version = 1\n[rules.leader-code]\nonce = '852'", "rules.leader-code: a built-in rule has this id"),
        ("version = 1\n[rules.Ours]\nonce = '852'", "rules.Ours: a rule's id is"),
        (RULE, "rules.our-rule: it asks for nothing"),
        (RULE + "off = []", "rules.our-rule.off: there is no such key. It belongs at the top"),
        (RULE + "required = [852]", "rules.our-rule.required: it must be a list of texts"),
        (RULE + "required = ['85']", "rules.our-rule.required: “85” is not a place"),
        (RULE + "required = ['868-866']", "runs backwards"),
        (RULE + "required = ['008$a']", "008 has no subfields"),
        (RULE + "once = ['LDR/06']", "rules.our-rule.once: it takes fields and subfields"),
        (RULE + "allowed = { 852 = ['A'] }", "allowed.852: name a subfield"),
        (RULE + "allowed = { 852$b = ['A'] }", "Put a place in quotation marks"),
        (RULE + "allowed = { '852$b' = [] }", "allowed.852$b: the list is empty"),
        (RULE + "allowed = { 'LDR/06' = ['xy'] }", "“xy” has 2 characters, where there is room for 1"),
        (RULE + "allowed = { 'LDR/24' = ['x'] }", "from LDR/00 to LDR/23"),
        (RULE + "form = { '583$c' = 'day' }", "form.583$c: “day” is not known"),
        (RULE + "check = 'x'", "rules.our-rule.check: “x” is not known"),
        (RULE + "once = '852'\nadd = { '007' = 'zu' }", "add.007: only a control field or a subfield that"),
        ("a = " + "[" * 5000, "too many brackets"),
    ],
)
def test_a_faulty_file_is_refused_with_the_key_and_the_cause(load, text, message):
    with pytest.raises(EditorError, match=f"The profile ours.toml cannot be used.*{re.escape(message)}"):
        load(text)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_may_be_saved_as_windows_does(load, encoding):
    assert load("version = 1\r\ntitle = 'Bibliothèque'\r\n", encoding).title == "Bibliothèque"


def test_a_code_page_is_not_guessed(load):
    with pytest.raises(EditorError, match="Line 2 is not in UTF-8"):
        load("version = 1\ntitle = 'Bibliothèque'", "cp1252")


def test_a_name_is_looked_for_in_the_librarys_folder_first():
    own_folder().mkdir(parents=True)
    (own_folder() / "Folio.toml").write_text("version = 1\ntitle = 'Ours'", encoding="utf-8")
    assert load_profile("FOLIO").title == "Ours"
    with pytest.raises(EditorError, match=r"no profile “sharedprint”\. Did you mean “shared-print”"):
        load_profile("sharedprint")
    with pytest.raises(EditorError, match=r"Cannot read the profile none\.toml"):
        load_profile("none.toml")


def test_the_example_of_the_manual_does_what_it_says(load):
    profile = load(re.search("```toml\n(.*?)```", (ROOT / "docs" / "profiles.md").read_text("utf-8"), re.S)[1])
    checklist = profile.checklist()
    faulty = record("001 h1", "852 ##$bmain$hQA1", "852 ##$bLAWS$aXYZ", "949 ##$ax", "866 41$80$av.1(1990")
    findings = [one for one in checklist.check(faulty, profile.off) if one.severity != "note"]
    assert [(one.rule, one.severity, one.uid) for one in findings] == [
        ("our-symbol", "warning", 1),
        ("our-locations", "error", 1),
        ("our-locations", "error", 2),
        ("our-fields", "warning", 3),
        ("text-brackets", "error", 4),
    ]
    assert lines(fix_certain(faulty, checklist=checklist)[0])[1:3] == ["852 ##$aXYZ$bMAIN$hQA1", "852 ##$bLAWS$aXYZ"]
    assert fixes_for(faulty, findings[2], checklist)[0].label == "Change “LAWS” to “LAW”"
