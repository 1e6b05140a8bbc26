"""Adding, renaming, moving, merging and removing items, from the matrix, outline or menu."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Literal, NamedTuple

from PySide6.QtWidgets import QLineEdit, QWidget

from refri_desktop import wording
from refri_desktop.core.errors import RefriError
from refri_desktop.decision import combining, outline
from refri_desktop.decision.ids import ALTERNATIVES
from refri_desktop.decision.model import Decision
from refri_desktop.decision.structure import Node
from refri_desktop.gui import dialogs, widgets
from refri_desktop.gui.commands import Command
from refri_desktop.gui.outline import ways
from refri_desktop.gui.outline.combine import CombineDialog, JoinDialog
from refri_desktop.gui.outline.names import NamesBox
from refri_desktop.gui.session import Session
from refri_desktop.importing.name_lists import NameList
from refri_desktop.language import mark, tr, trn

AS_CRITERIA = mark("These are my criteria: add the options to judge by them…")
AS_OPTIONS = mark("These are my options: add criteria to judge them by…")


class _Position(NamedTuple):
    """Where an item stands: in which list, among which members, and at which number."""

    parent: str
    siblings: tuple[Node, ...]
    number: int


class ItemCommands:
    def __init__(self, window: QWidget, session: Session, chosen: Callable[[], str | None]) -> None:
        """`chosen` gives the id of the item that the user sees selected."""
        self._window, self._session, self._chosen = window, session, chosen

    @property
    def item(self) -> Node | None:
        return self._session.decision.structure.nodes.get(self._chosen() or "")

    @property
    def _name(self) -> str:
        return wording.short([self.item.name])[0] if self.item else ""

    def on_the_item(self) -> list[Command]:
        up, down = partial(self._shift, -1), partial(self._shift, 1)
        return [
            Command("add", tr("&Add items…"), self.add, ["Ctrl+I"], short=tr("Add items")),
            Command(
                "add-under",
                tr("Add su&b-criteria…"),
                self.add_under,
                ["Ctrl+Shift+I"],
                self._can_add_under,
            ),
            Command("edit", tr("&Rename or describe…"), self.rename, ["F2"]),
            Command(
                "as-figure",
                tr("Measure by a &figure…"),
                partial(self._score, "measured"),
                applies=self._can_score,
            ),
            Command(
                "as-grades",
                tr("Rate wi&th grades…"),
                partial(self._score, "rated"),
                applies=self._can_score,
            ),
            Command("up", tr("Move &up"), up, ["Alt+Up"], partial(self._can_shift, -1)),
            Command("down", tr("Move &down"), down, ["Alt+Down"], partial(self._can_shift, 1)),
            Command(
                "indent",
                tr("Put under the &item above"),
                self._indent,
                ["Alt+Shift+Right"],
                self._can_indent,
            ),
            Command(
                "outdent",
                tr("Move up a le&vel"),
                self._outdent,
                ["Alt+Shift+Left"],
                self._can_outdent,
            ),
            Command(
                "combine", tr("Mer&ge with another item…"), self._combine, (), self._can_combine
            ),
            Command(
                "join",
                tr("&Join a separate matrix to the tree…"),
                self._join,
                applies=lambda: self._session.decision.structure.extras,
            ),
            Command("remove", self._remove_text, self._remove, ["Ctrl+Del"], self._position),
        ]

    def declared(self) -> list[Command]:
        return [
            *self.on_the_item(),
            Command("alternatives", self._alternatives_text, self._add_alternatives),
            Command(
                "criteria",
                tr(AS_OPTIONS),
                self.make_alternatives,
                applies=self.can_make_alternatives,
                shown=self.can_make_alternatives,
            ),
        ]

    def _can_score(self) -> bool:
        """Whether the selected item is a criterion under which the alternatives are judged."""
        structure, item = self._session.decision.structure, self.item
        is_lowest = item is not None and not item.children and item.id in structure.parents
        return is_lowest and bool(structure.alternatives)

    def _score(self, way: str) -> None:
        if item := self.item:
            ways.set_up(self._window, self._session, item.id, way)

    def _join(self) -> None:
        dialog = JoinDialog(self._window, self._session.decision, self._session.matrix.node)
        if dialogs.run_modal(dialog):
            name = wording.short([dialog.matrix.currentText()])[0]
            self._session.apply(tr("Join “{name}” to the tree", name=name), lambda _: dialog.joined)

    def _position(self) -> _Position | None:
        """The position of the selected item. The goal has none."""
        structure, item = self._session.decision.structure, self.item
        if item is None or item is structure.goal:
            return None
        parent = outline.list_of(structure, item.id)
        siblings = outline.members(structure, parent)
        return _Position(parent, siblings, [each.id for each in siblings].index(item.id))

    def _ask_for_names(
        self,
        title: str,
        lead: str,
        edit: Callable[[Decision, NameList], Decision],
        text: str = "",
        criteria: Literal["typed", "present"] | None = None,
    ) -> bool:
        """Whether any were added. `criteria` says which names may become figures or grades."""
        form = dialogs.Form(self._window, title, tr("Add"))
        box = NamesBox(tr("Names"), tr("Type or paste the names, one on each line"), text)
        before = self._session.decision.structure
        present = [child.name for child in before.goal.children]
        scoring = ways.Ways(lambda: present if criteria == "present" else ways.lowest_in(box))
        box.was_read.connect(scoring.refresh)

        def commit() -> None:
            found = box.read()
            if not found.drafts:
                raise RefriError(tr("Type at least one name."))
            names = wording.listed(wording.short(found.names[:200]), 3)
            self._session.commit(tr("Add {names}", names=names), lambda d: edit(d, found))

        form.fill(widgets.label(lead), box, scoring, grow=[box])
        scoring.setVisible(criteria is not None)
        form.commit = commit
        box.setFocus()
        if not dialogs.run_modal(form):
            return False
        others = before.nodes if criteria == "typed" else ()
        ways.ask_for_scales(self._window, self._session, scoring.chosen, others)
        return True

    def add(self, text: str = "") -> None:
        """Add items to the matrix in view. `text` is offered, to be looked over first."""
        matrix = self._session.matrix
        self.add_to(outline.list_compared_at(matrix.decision.structure, matrix.node), text)

    def add_to(self, parent: str, text: str = "") -> None:
        structure = self._session.decision.structure
        name = structure.nodes[parent].name if parent in structure.nodes else ""
        title, lead = tr("Add items"), tr("More items to compare under “{name}”.", name=name)
        if parent == ALTERNATIVES:
            title = tr("Add alternatives")
            lead = tr(
                "These are the options that you choose between. You will judge them under "
                "each criterion."
            )
        elif parent in structure.parents:
            title = tr("Add sub-criteria")
            lead = tr("Add the criteria that together make up “{name}”.", name=name)
        elif structure.alternatives and parent == structure.goal.id:
            title, lead = (
                tr("Add criteria"),
                tr("Criteria are the things that matter when you choose between the alternatives."),
            )

        def edit(decision: Decision, found: NameList) -> Decision:
            return outline.add(
                decision, parent, found.flat if parent == ALTERNATIVES else found.drafts
            )

        are_criteria = parent != ALTERNATIVES and bool(structure.alternatives)
        self._ask_for_names(title, lead, edit, text, "typed" if are_criteria else None)

    def _can_add_under(self) -> bool:
        return bool(
            self.item and self.item.id not in self._session.decision.structure.alternative_ids
        )

    def add_under(self) -> None:
        if item := self.item:
            self.add_to(item.id)

    def can_make_alternatives(self) -> bool:
        structure = self._session.decision.structure
        items = structure.goal.children
        is_one_list = bool(items) and not any(item.children for item in items)
        return is_one_list and not structure.alternatives

    def is_plain_list(self) -> bool:
        structure = self._session.decision.structure
        return structure.is_single_matrix and self.can_make_alternatives()

    def _alternatives_text(self) -> str:
        return tr(AS_CRITERIA) if self.is_plain_list() else tr("Add a&lternatives…")

    def _add_alternatives(self) -> None:
        if self.is_plain_list():
            self._ask_for_options()
        else:
            self.add_to(ALTERNATIVES)

    def _ask_for_options(self) -> bool:
        lead = tr(
            "Which options do you want to choose between? Your list becomes the criteria, and "
            "keeps its answers."
        )

        def edit(decision: Decision, found: NameList) -> Decision:
            return outline.add(decision, ALTERNATIVES, found.flat)

        return self._ask_for_names(tr("Add options (alternatives)"), lead, edit, criteria="present")

    def make_criteria(self) -> None:
        """Add options to a plain list, and lead to the first criterion by which to judge them."""
        if self._ask_for_options():
            self._lead_to(self._session.decision.structure.goal.children[0].id)

    def _lead_to(self, node: str) -> None:
        page = self._session.place.page
        self._session.go(node=node, page="matrix" if page == "results" else page)

    def make_alternatives(self) -> None:
        decision = self._session.decision
        goal, given = decision.structure.goal, decision.answer_count()
        items = [child.id for child in goal.children]
        lead = wording.sentences(
            tr(
                "Your current items become the alternatives. You will judge them by these criteria."
            ),
            trn(
                "Their {n} answer will be deleted.",
                "Their {n} answers will be deleted.",
                given,
            )
            if given
            else "",
        )

        def edit(decision: Decision, found: NameList) -> Decision:
            return outline.add(
                outline.move(decision, items, ALTERNATIVES, 0), goal.id, found.drafts
            )

        if self._ask_for_names(tr("Judge by criteria"), lead, edit, criteria="typed"):
            self._lead_to(goal.id)

    def rename(self) -> None:
        item = self.item or self._session.decision.structure.goal
        form, name = dialogs.Form(self._window, tr("Rename or describe")), QLineEdit(item.name)
        name.setAccessibleName(tr("Name"))
        name.selectAll()
        description = dialogs.text_box(
            tr("Description"), tr("Shown with the questions (optional)"), item.description
        )
        description.setFixedHeight(84)
        form.fill(widgets.label(tr("Name")), name, widgets.label(tr("Description")), description)
        form.commit = lambda: self._session.commit(
            tr("Rename or describe “{name}”", name=wording.short([item.name])[0]),
            lambda d: outline.describe(d, item.id, name.text(), description.toPlainText()),
        )
        name.setFocus()
        dialogs.run_modal(form)

    def _remove_text(self) -> str:
        if not self._position():
            return tr("Re&move the item")
        return tr("Re&move “{name}”", name=widgets.caption(self._name))

    def _remove(self) -> None:
        if item := self.item:
            text = tr("Remove “{name}”", name=self._name)
            if self._session.apply(text, lambda decision: outline.remove(decision, item.id)):
                self._session.messages.tell(tr("Done: {change}.", change=text))

    def _partners(self) -> Iterator[Node]:
        decision, item = self._session.decision, self.item
        nodes = decision.structure.nodes.values()
        return (n for n in nodes if item and combining.can_combine(decision, item, n))

    def _can_combine(self) -> bool:
        return self._position() is not None and any(self._partners())

    def _combine(self) -> None:
        if item := self.item:
            decision = self._session.decision
            names = {n.id: decision.structure.labels[n.id] for n in (item, *self._partners())}
            form = CombineDialog(self._window, decision, names, item.id, combining.two_items)
            if dialogs.run_modal(form):
                self._session.apply(form.change, lambda _: form.merged)

    def move_to(self, parent: str, position: int) -> None:
        item = self.item
        if item and self._position():
            self._session.apply(
                tr("Move “{name}”", name=self._name),
                lambda decision: outline.move(decision, [item.id], parent, position),
            )

    def _can_shift(self, step: int) -> bool:
        at = self._position()
        return at is not None and 0 <= at.number + step < len(at.siblings)

    def _shift(self, step: int) -> None:
        if at := self._position():
            self.move_to(at.parent, at.number + step)

    def _can_indent(self) -> bool:
        at = self._position()
        return at is not None and at.number > 0 and at.parent != ALTERNATIVES

    def _indent(self) -> None:
        if at := self._position():
            above = at.siblings[at.number - 1]
            self.move_to(above.id, len(above.children))

    def _can_outdent(self) -> bool:
        at = self._position()
        return at is not None and at.parent in self._session.decision.structure.parents

    def _outdent(self) -> None:
        if at := self._position():
            above = self._session.decision.structure.parents[at.parent]
            self.move_to(above.id, 1 + [child.id for child in above.children].index(at.parent))
