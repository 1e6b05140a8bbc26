import ast
import gettext
import string
import threading
from pathlib import Path

from refri_desktop import language, wording

SOURCE = Path(language.__file__).parent


class Shouting(gettext.NullTranslations):
    def gettext(self, message):
        return {"{ahead} is {size}× {behind}": "{behind} × {size} = {ahead}"}.get(message, message)


def test_a_language_holds_for_one_piece_of_work_on_one_thread(monkeypatch):
    plain = gettext.NullTranslations()
    monkeypatch.setattr(language, "_catalogue", lambda code: Shouting() if code == "xx" else plain)
    elsewhere = []
    with language.speaking("xx"):
        thread = threading.Thread(target=lambda: elsewhere.append(wording.times("A", "B", 3)))
        thread.start()
        thread.join()
        assert wording.times("A", "B", 3) == "B × 3 = A"
    assert elsewhere == [wording.times("A", "B", 3)] == ["A is 3× B"]


def test_names_are_neither_formatted_nor_allowed_to_turn_a_sentence():
    assert language.tr("Remove “{name}”", name="{x}") == "Remove “{x}”"
    assert language.tr("{name} wins", name="עלות") == "\u2068עלות\u2069 wins"


def test_every_message_is_whole_and_is_given_its_fields():
    calls = [
        (path.name, node)
        for path in SOURCE.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "trn", "mark")
    ]
    assert len(calls) > 400
    for file, call in calls:
        plural, given = call.func.id == "trn", {keyword.arg for keyword in call.keywords}
        for message in call.args[: 1 + plural]:
            assert not isinstance(message, ast.JoinedStr | ast.BinOp), (file, call.lineno)
            if isinstance(message, ast.Constant) and call.func.id != "mark" and None not in given:
                fields = {name for _, name, _, _ in string.Formatter().parse(message.value) if name}
                assert fields - {"n" * plural} == given, (file, call.lineno)
