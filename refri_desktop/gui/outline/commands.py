"""Adding, renaming, moving and removing items, from the matrix, the outline or the menu."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtWidgets import QLineEdit, QWidget

from refri_desktop.core.errors import RefriError
from refri_desktop.decision import outline, wording
from refri_desktop.decision.model import ALTERNATIVES, Decision, Node
from refri_desktop.gui import dialogs, widgets
from refri_desktop.gui.session import Session


class Command(NamedTuple):
    name: str
    text: str
    act: Callable[[], object]
    keys: str
    applies: Callable[[], bool] | None = None


class ItemCommands:
    def __init__(
        self, window: QWidget, session: Session, chosen: Callable[[], str | None] | None = None
    ) -> None:
        """`chosen` gives the id of the item to act on; by default, the session's."""
        self._window, self._session = window, session
        self._chosen = chosen or (lambda: session.item)

    @property
    def item(self) -> Node | None:
        return self._session.decision.structure.nodes.get(self._chosen() or "")

    def listed(self) -> list[Command]:
        up, down = ((partial(self.shift, k), partial(self.can_shift, k)) for k in (-1, 1))
        return [
            Command("add", "&Add items…", self.add, "Ctrl+I"),
            Command(
                "add-under",
                "Add su&b-criteria…",
                self.add_under,
                "Ctrl+Shift+I",
                self.can_add_under,
            ),
            Command("edit", "&Rename or describe…", self.rename, "F2"),
            Command("up", "Move &up", up[0], "Alt+Up", up[1]),
            Command("down", "Move &down", down[0], "Alt+Down", down[1]),
            Command(
                "indent",
                "Put under the &item above",
                self.indent,
                "Alt+Shift+Right",
                self.can_indent,
            ),
            Command(
                "outdent", "Move up a le&vel", self.outdent, "Alt+Shift+Left", self.can_outdent
            ),
            Command("remove", "Re&move the item", self.remove, "Ctrl+Del", self.can_remove),
        ]

    def _place(self) -> tuple[str, tuple[Node, ...], int] | None:
        """The selected item's list, that list's members, and its position among them."""
        structure, item = self._session.decision.structure, self.item
        if item is None or item is structure.goal:
            return None
        parent = outline.list_of(structure, item.id)
        siblings = outline.members(structure, parent)
        return parent, siblings, siblings.index(item)

    def _edit(self, text: str, edit: Callable[[Decision], Decision]) -> None:
        """Raises if refused, so that a form can stay open."""
        before = self._session.decision
        after = edit(before)
        self._session.apply(text, lambda _: after)
        if (lost := before.answer_count() - after.answer_count()) > 0:
            gone = wording.count(lost, "answer no longer applies", "answers no longer apply")
            self._session.told.emit(f"After {text}, {gone}. Undo brings everything back.")

    def _try(self, text: str, edit: Callable[[Decision], Decision]) -> None:
        try:
            self._edit(text, edit)
        except RefriError as error:
            self._session.refused.emit(str(error))

    def add_text(self, text: str, parent: str | None = None) -> None:
        structure = self._session.decision.structure
        target = parent or outline.list_compared_at(structure, self._session.matrix.node)
        drafts = outline.parse_outline(text)
        if not drafts:
            raise RefriError("Type at least one name.")
        self._edit("adding items", lambda decision: outline.add(decision, target, drafts))

    def _ask_for_names(self, title: str, lead: str, parent: str | None) -> None:
        form, box = (
            dialogs.Form(self._window, title, "Add"),
            dialogs.text_box("Names", "One name a line"),
        )
        keys = widgets.label("Type or paste one name a line. Ctrl+Enter adds them.", "muted")
        form.fill(widgets.label(lead), box, keys, grow=[box])
        form.commit = lambda: self.add_text(box.toPlainText(), parent)
        box.setFocus()
        dialogs.run_modal(form)

    def add(self) -> None:
        matrix = self._session.matrix
        if outline.list_compared_at(matrix.decision.structure, matrix.node) == ALTERNATIVES:
            self.add_alternatives()
        else:
            self._ask_for_names("Add items", f"More items to compare under “{matrix.name}”:", None)

    def add_alternatives(self) -> None:
        lead = "The options to choose between. They are compared under each lowest criterion."
        self._ask_for_names("Add alternatives", lead, ALTERNATIVES)

    def can_add_under(self) -> bool:
        return bool(self.item and self.item not in self._session.decision.structure.alternatives)

    def add_under(self) -> None:
        if item := self.item:
            self._ask_for_names(
                "Add sub-criteria", f"The criteria that make up “{item.name}”:", item.id
            )

    def can_make_alternatives(self) -> bool:
        structure = self._session.decision.structure
        return structure.goal.levels == 1 and not structure.alternatives

    def make_alternatives(self) -> None:
        goal = self._session.decision.structure.goal
        items = [child.id for child in goal.children]
        form, box = (
            dialogs.Form(self._window, "Judge by criteria", "Add"),
            dialogs.text_box("Criteria", "One criterion a line"),
        )
        lead = (
            "The present items become the alternatives, to be compared under each of these "
            "criteria. Their present answers no longer apply."
        )

        def edit(decision: Decision) -> Decision:
            if not (criteria := outline.parse_outline(box.toPlainText())):
                raise RefriError("Type at least one criterion.")
            return outline.add(outline.move(decision, items, ALTERNATIVES, 0), goal.id, criteria)

        form.fill(widgets.label(lead), box, grow=[box])
        form.commit = lambda: self._edit("adding criteria", edit)
        box.setFocus()
        dialogs.run_modal(form)

    def rename(self) -> None:
        item = self.item or self._session.decision.structure.goal
        form, name = dialogs.Form(self._window, "Rename"), QLineEdit(item.name)
        name.setAccessibleName("Name")
        name.selectAll()
        description = dialogs.text_box(
            "Description", "Shown with the questions (optional)", item.description
        )
        description.setFixedHeight(84)
        form.fill(widgets.label("Name"), name, widgets.label("Description"), description)
        form.commit = lambda: self._edit(
            "renaming",
            lambda d: outline.describe(d, item.id, name.text(), description.toPlainText()),
        )
        name.setFocus()
        dialogs.run_modal(form)

    def can_remove(self) -> bool:
        return self._place() is not None

    def remove(self) -> None:
        if item := self.item:
            self._try(
                f"removing “{wording.short([item.name])[0]}”",
                lambda decision: outline.remove(decision, item.id),
            )

    def move_to(self, parent: str, position: int) -> None:
        if (item := self.item) and self._place():
            self._try(
                "moving an item",
                lambda decision: outline.move(decision, [item.id], parent, position),
            )

    def can_shift(self, step: int) -> bool:
        place = self._place()
        return bool(place and 0 <= place[2] + step < len(place[1]))

    def shift(self, step: int) -> None:
        if place := self._place():
            self.move_to(place[0], place[2] + step)

    def can_indent(self) -> bool:
        place = self._place()
        return bool(place and place[2] > 0 and place[0] != ALTERNATIVES)

    def indent(self) -> None:
        if place := self._place():
            above = place[1][place[2] - 1]
            self.move_to(above.id, len(above.children))

    def can_outdent(self) -> bool:
        place = self._place()
        return bool(place and place[0] in self._session.decision.structure.parents)

    def outdent(self) -> None:
        if place := self._place():
            above = self._session.decision.structure.parents[place[0]]
            self.move_to(above.id, 1 + [child.id for child in above.children].index(place[0]))
