"""The presenter's slide for an outcome: its headline, its cautions, and then its figures.

The slide's description has a line for each of these, and the headline is the first.
"""

import math
from collections.abc import Sequence

from refri_desktop import wording
from refri_desktop.analysis.outcome.funding import Funding
from refri_desktop.analysis.outcome.model import Outcome
from refri_desktop.analysis.ranking import Ranking
from refri_desktop.charts import bars
from refri_desktop.charts import ranking as ranking_chart
from refri_desktop.charts.palette import Palette
from refri_desktop.charts.scene import Box, Scene, Text, shortened, text_width, wrapped
from refri_desktop.charts.slides import MARGIN
from refri_desktop.decision.model import Decision
from refri_desktop.language import tr, trn
from refri_desktop.wording import funding as funding_words
from refri_desktop.wording import outcome as outcome_words
from refri_desktop.wording import standings
from refri_desktop.wording.cautions import Notice

_HEADLINE_SIZES = ((26, 1), (22, 1), (20, 2), (17, 2))
"""The sizes of type to try, each with the most lines that it may take."""
_TEXT_SIZE = 13
_CAUTION_LINES = 4
_KEPT_FOR_FIGURES = 125
"""The height that cautions after the first must leave."""
_LEAST_ROW = 19


def _lines(text: str, size: float, room: float, bold: bool = False, most: int = 99) -> list[str]:
    """With room to spare, since a line would be cut in a font that is wider than is estimated."""
    return wrapped(text, size, room * (0.84 if bold else 0.95), most)


class _Slide:
    """A scene that is filled from the top down."""

    def __init__(self, width: float, height: float, palette: Palette) -> None:
        self.scene, self.palette = Scene(width, height), palette
        self.inner = width - 2 * MARGIN
        self.top = 6.0
        """Where the next part begins."""
        self.said: list[str] = []

    @property
    def room(self) -> float:
        return self.scene.height - self.top - 4

    def _add_lines(self, lines: list[str], like: Text) -> None:
        """Add them from `like`'s place down."""
        for k, line in enumerate(lines):
            self.scene.add(like._replace(text=line, y=like.y + 1.2 * like.size * (k + 0.5)))

    def write(self, text: str, size: float, colour: str, most: int = 1, bold: bool = False) -> None:
        if lines := _lines(text, size, self.inner, bold, most):
            like = Text(MARGIN, self.top, "", colour, size, "start", bold, self.inner)
            self._add_lines(lines, like)
            self.top += 1.2 * size * len(lines) + 4
            self.said.append(text)

    def add_headline(self, text: str) -> None:
        for size, most in _HEADLINE_SIZES:
            if len(_lines(text, size, self.inner, bold=True)) <= most:
                self.write(text, size, self.palette.text, most, bold=True)
                return
        self.write(text, 15, self.palette.text, 3, bold=True)

    def _caution_lines(self, fact: str) -> list[str]:
        return _lines(fact, _TEXT_SIZE, self.inner - 14, most=_CAUTION_LINES)

    def _caution_height(self, fact: str) -> float:
        return 1.2 * _TEXT_SIZE * len(self._caution_lines(fact)) + 8

    def add_cautions(self, cautions: Sequence[Notice]) -> Sequence[Notice]:
        """Add as many as fit, and say how many more there are. Gives those that were added."""
        for count, caution in enumerate(cautions):
            if count and self.room - self._caution_height(caution.fact) < _KEPT_FOR_FIGURES:
                more = trn(
                    "There is {n} more caution.",
                    "There are {n} more cautions.",
                    len(cautions) - count,
                )
                self.write(more, _TEXT_SIZE, self.palette.warning, bold=True)
                return cautions[:count]
            self._add_caution(caution.fact)
        return cautions

    def _add_caution(self, fact: str) -> None:
        palette, height = self.palette, self._caution_height(fact)
        self.scene.add(
            Box(MARGIN, self.top, self.inner, height, palette.tint(palette.warning, 0.13), 2),
            Box(MARGIN, self.top, 4, height, palette.warning),
        )
        like = Text(MARGIN + 12, self.top + 4, "", palette.text, _TEXT_SIZE, room=self.inner - 14)
        self._add_lines(self._caution_lines(fact), like)
        self.top += height + 4
        self.said.append(tr("Caution: {text}", text=fact))

    def add_ranking(self, ranking: Ranking) -> None:
        """If the whole chart is too tall, there are plain bars for as many of the first as fit."""
        assert ranking.totals is not None
        room, count = self.room - 18, len(ranking.options)
        row = min(44, max(_LEAST_ROW, (room - 30) / count))
        chart = ranking_chart.overall(ranking, self.inner, self.palette, row)
        name = standings.total_name(ranking)
        if chart.height > room:
            top = ranking.order[: max(1, int(room / _LEAST_ROW))]
            names, row = [ranking.names[k] for k in top], min(44, room / len(top))
            chart = bars.weights(names, ranking.totals[top], None, self.inner, self.palette, row)
            if len(top) < count:
                name = tr("{title}: the first {count}", title=name, count=len(top))
        self.top += 2
        self.write(f"{name} · {standings.total_meaning(ranking)}", 10, self.palette.muted)
        self.scene.place(chart, MARGIN, self.top)
        self.said.append(chart.description)

    def add_funded(self, decision: Decision, funding: Funding) -> None:
        """The funded projects with their costs, in columns. The last line counts any others."""
        assert decision.budget is not None
        chosen, costs = funding.portfolio.chosen, decision.figures[decision.budget.column]
        self.top += 2
        self.write(
            tr("Funded") if funding.portfolio.affordable else tr("Forced in"),
            10,
            self.palette.muted,
        )
        most_rows = max(1, int(self.room / 17))
        columns = min(3, math.ceil(len(chosen) / most_rows))
        if len(chosen) > columns * most_rows:
            chosen = chosen[: columns * most_rows - 1]
        amounts = [funding_words.money(decision, float(costs[each.id])) for each in chosen]
        entries = [(each.name, cost) for each, cost in zip(chosen, amounts, strict=True)]
        if more := len(funding.portfolio.chosen) - len(chosen):
            entries.append((trn("{n} more", "{n} more", more), ""))
        self._add_columns(entries, columns)
        self.said.append("; ".join(f"{name} {cost}".strip() for name, cost in entries))

    def _add_columns(self, entries: list[tuple[str, str]], columns: int) -> None:
        rows = math.ceil(len(entries) / columns)
        row, step = min(28, self.room / rows), (self.inner + 16) / max(columns, 2)
        size = 13 if columns < 3 else 11
        cost_room = min(1.15 * max(text_width(cost, size) for _, cost in entries), step / 2)
        name_room = step - cost_room - 16
        names = shortened([name for name, _ in entries], size, 1.05 * name_room)
        for k, (name, (_, cost)) in enumerate(zip(names, entries, strict=True)):
            x, y = MARGIN + step * (k // rows), self.top + row * (k % rows + 0.5)
            self.scene.add(
                Text(x, y, name, self.palette.text, size, room=name_room),
                Text(x + step - 16, y, cost, self.palette.muted, size, "end", room=cost_room),
            )


def _remark(outcome: Outcome, shown: Sequence[Notice]) -> str:
    """What is left of a budget, or how many put the leader first; and who has yet to answer."""
    level = outcome.main or outcome
    if outcome.funding:
        said = funding_words.left(outcome.decision, outcome.funding)
    elif level.is_split and any(caution.kind == "split-room" for caution in shown):
        said = ""  # that caution has the count
    else:
        said = wording.sentences(
            outcome_words.first_choices(level), outcome_words.not_counted(level)
        )
    return wording.sentences(said, standings.turnout(outcome.decision, outcome.who))


def slide(outcome: Outcome, width: float, height: float, palette: Palette) -> Scene:
    said, made = outcome_words.statement(outcome), _Slide(width, height, palette)
    title = outcome.ranking.structure.goal.name
    made.scene.add(Text(MARGIN, 14, title, palette.muted, 12, room=made.inner))
    made.top += 17
    made.add_headline(said.headline)
    shown = made.add_cautions(said.cautions)
    made.write(_remark(outcome, shown), _TEXT_SIZE, palette.text, 2)
    if outcome.funding and outcome.funding.portfolio.chosen:
        made.add_funded(outcome.decision, outcome.funding)
    elif outcome.kind in ("winner", "close"):
        made.add_ranking((outcome.main or outcome).ranking)
    made.scene.description = "\n".join([*made.said, title])
    return made.scene
