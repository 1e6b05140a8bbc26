"""Where each project stands towards the budget, in the few words that a cell has room for."""

from typing import Literal

from refri_desktop.analysis.outcome.funding import Funding
from refri_desktop.analysis.portfolio import Portfolio
from refri_desktop.analysis.ranking import Ranking
from refri_desktop.decision.model import Decision
from refri_desktop.decision.structure import Node
from refri_desktop.language import mark, tr
from refri_desktop.wording import funding as funding_words

State = Literal["funded", "over-budget", "not-funded", "no-cost", "not-scored"]
STATES: dict[State, str] = {
    "funded": mark("Funded"),
    "over-budget": mark("Over the budget"),
    "not-funded": mark("Not funded"),
    "no-cost": mark("Cost missing"),
    "not-scored": mark("Not scored"),
}
"""In the order in which they are sorted."""
_FORCED = {"funded": mark("Funded, forced"), "not-funded": mark("Not funded, forced")}
_MARGINAL = {"funded": mark("Funded, borderline"), "not-funded": mark("Not funded, borderline")}


def all_words() -> list[str]:
    """All that a cell may say, to make its column wide enough."""
    return [tr(words) for each in (STATES, _FORCED, _MARGINAL) for words in each.values()]


class Funded:
    """A funded set, looked up by project. The `funding` that explains it may come later."""

    def __init__(
        self, decision: Decision, ranking: Ranking, found: Portfolio, funding: Funding | None
    ) -> None:
        assert decision.budget is not None
        self._decision, self._funding = decision, funding
        self._forced = dict(decision.budget.forced)
        unscored = {each.id for each in ranking.unscored}
        self._states: dict[str, State] = {}
        for each in found.chosen:
            self._states[each.id] = "funded" if found.affordable else "over-budget"
        for each in found.left_out:
            self._states[each.id] = "not-scored" if each.id in unscored else "no-cost"

    def state(self, project: Node) -> State:
        return self._states.get(project.id, "not-funded")

    def words(self, project: Node) -> str:
        state = self.state(project)
        if state in _FORCED and project.id in self._forced:
            return tr(_FORCED[state])
        if state in _MARGINAL and self._funding and self._funding.is_marginal(project):
            return tr(_MARGINAL[state])
        return tr(STATES[state])

    def why(self, project: Node) -> str:
        """Why it is not funded. Empty unless the outcome explains that."""
        for each in self._funding.passed_over if self._funding else ():
            if each.option.id == project.id:
                return funding_words.passed_over(self._decision, each)
        return ""
