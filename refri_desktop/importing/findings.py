"""What a reading gathers: matrices by names, what was assumed or skipped, and what is open."""

from dataclasses import dataclass, field
from enum import IntEnum
from fractions import Fraction

from refri_desktop import wording
from refri_desktop.core.errors import RefriError
from refri_desktop.decision.questions import Extreme
from refri_desktop.language import tr

Choices = dict[str, str]
"""The answer to each question by its key. A key without its colon answers all of that kind."""
NamePair = tuple[str, str]


@dataclass(frozen=True)
class FileQuestion:
    """Something that a file leaves open, with the ways in which the user may settle it."""

    key: str
    text: str
    options: dict[str, str]
    """The words for each option, by its key. The first is taken until the user has chosen."""
    needed: bool = True
    """False where the first option is good enough for the command line, with a note."""
    cells: tuple[tuple[str, str], ...] = ()
    """The sheet and address of each cell that it is about."""
    quiet: bool = False
    """The first option is so likely that the import window need not open for it."""
    yields: bool = False
    """It is not needed if the file holds other tables, which it must not hold up."""

    @property
    def kind(self) -> str:
        return self.key.partition(":")[0]


@dataclass(eq=False)
class Comparison:
    """One matrix as a file gives it, by names."""

    title: str = ""
    """What its block calls it, where a block holds several."""
    items: list[str] = field(default_factory=list)
    answers: dict[str, dict[NamePair, Fraction]] = field(default_factory=dict)
    """By participant; the empty name is that of a file that names nobody."""
    weights: dict[str, dict[str, float]] = field(default_factory=dict)
    """Likewise, where figures were given in place of answers."""
    extremes: dict[str, dict[Extreme, str]] = field(default_factory=dict)
    """Likewise, the best and the worst item of a best-worst table."""
    name: str = ""
    under: str = ""
    """The item of another matrix that it lies under, or a path that ends in that item."""
    nearby: list[str] = field(default_factory=list)
    """The texts around it that may be its title, the likeliest first."""
    telling: str = ""
    """The one of those from which its place was taken."""

    @property
    def label(self) -> str:
        return self.under or self.name

    @property
    def is_answered(self) -> bool:
        return any(self.answers.values()) or any(self.weights.values())


class Weight(IntEnum):
    """How much a note matters."""

    TRIVIAL = 0
    ASSUMED = 1
    WEIGHTY = 2
    """Answers were left out, or the result may hang on a guess."""


@dataclass
class _Note:
    text: str
    weight: Weight
    places: dict[str, None]


@dataclass
class Findings:
    """The notes, questions and people that turn up while a file is read."""

    choices: Choices = field(default_factory=dict)
    """What the user has chosen beforehand."""
    questions: dict[str, FileQuestion] = field(default_factory=dict)
    answered: Choices = field(default_factory=dict)
    """The choice that settled each question that came up."""
    people: dict[str, None] = field(default_factory=dict)
    """Their names, as a set that keeps its order."""
    labels: dict[str, str] = field(default_factory=dict)
    """Each person's label, such as a department, by name."""
    _notes: dict[str, _Note] = field(default_factory=dict)

    def ask(self, question: FileQuestion) -> str:
        """Record a question, and give the key of the chosen option, or else of the first."""
        self.questions.setdefault(question.key, question)
        chosen = self.choices.get(question.key) or self.choices.get(question.kind)
        if chosen and chosen not in question.options:
            raise ChoiceError(
                tr(
                    "“{chosen}” does not answer “{key}”. The options are {options}.",
                    chosen=chosen,
                    key=question.key,
                    options=wording.listed(list(question.options), 20),
                )
            )
        if chosen:
            self.answered[question.key] = chosen
        return chosen or next(iter(question.options))

    def note(
        self, text: str, where: str = "", weight: Weight = Weight.ASSUMED, kind: str = ""
    ) -> None:
        """Record a note. Notes of one kind, or else with one text, are told as one."""
        self._add(kind or text, _Note(text, weight, {where: None}))

    def _add(self, key: str, note: _Note) -> None:
        known = self._notes.setdefault(key, note)
        known.places |= note.places
        known.weight = max(known.weight, note.weight)

    def take(self, other: "Findings") -> None:
        """Add all that another has gathered."""
        for key, question in other.questions.items():
            self.questions.setdefault(key, question)
        self.answered |= other.answered
        self.people |= other.people
        self.labels |= other.labels
        for key, note in other._notes.items():
            self._add(key, note)

    @property
    def is_weighty(self) -> bool:
        return any(note.weight == Weight.WEIGHTY for note in self._notes.values())

    @property
    def notes(self) -> list[str]:
        """The notes as sentences, the weightiest first."""
        return [_told(note) for note in sorted(self._notes.values(), key=lambda n: -n.weight)]


class ChoiceError(RefriError):
    """A choice that is not valid. It is not the file's fault, so no table is skipped for it."""


def _told(note: _Note) -> str:
    first, *others = note.places
    text = tr("{where}: {what}", where=first, what=note.text) if first else note.text
    if others := [place for place in others if place]:
        return wording.sentences(
            text, tr("The same applies to: {places}.", places=wording.listed(others, 5))
        )
    return text


def how_to_change(option: str) -> str:
    """The end of a note on a choice, for users of the window and of the command line alike."""
    return tr(
        "To choose otherwise, use “Open with preview” in the window, or {option} on the command "
        "line.",
        option=option,
    )
