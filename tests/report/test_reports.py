import re
from xml.etree import ElementTree

import numpy as np
import pytest

from refri_desktop.analysis.evaluation import Evaluator
from refri_desktop.decision import outline
from refri_desktop.decision.ids import ALTERNATIVES
from refri_desktop.decision.model import Decision
from refri_desktop.gui.drawing import pdf
from refri_desktop.gui.files.examples import EXAMPLES, example_path
from refri_desktop.importing import reader
from refri_desktop.questionnaires import paper
from refri_desktop.report import html, results
from refri_desktop.report.blocks import Figures, Table
from refri_desktop.report.method.references import SAATY_1980
from tests.support import answered


def example(name):
    return reader.read_file(example_path(name)).result()


def page(decision, **options):
    text = html.render(results.compose(Evaluator().evaluate(decision), **options)).decode()
    return re.sub("</?span[^>]*>", "", text)


def test_the_ranking_comes_first_and_the_verdict_has_its_source():
    text = page(example("supplier"))
    landmarks = [
        "Price comes first.",
        "Price (49.0 %)",
        "consistency ratio 10.7 %",
        "RI 0.2646 (the exact mean",
        "≈4.47",
        "90 % intervals",
        "Made with Refri",
    ]
    places = [text.index(landmark) for landmark in landmarks]
    assert places == sorted(places)
    assert '<td class="strong">5</td>' in text and '<td class="estimate">≈4.47</td>' in text


def test_names_stay_text_and_nothing_is_loaded_from_elsewhere():
    decision = outline.describe(example("supplier"), "Price", '<img src="x"> & <script>')
    text = page(decision)
    assert "&lt;img" in text and not re.search(r"<(img|script|link)|url\(", text)
    charts = re.findall(r"<svg.*?</svg>", text, re.DOTALL)
    assert len([ElementTree.fromstring(chart) for chart in charts]) == 4


def test_names_are_hidden_on_request_but_notes_stay():
    decision = example("workshop")
    shown, hidden = page(decision), page(decision, hide_names=True)
    hidden = hidden.replace(SAATY_1980.title, "")  # which has the word "Planning", as the room does
    for person in decision.participants:
        assert person.name in shown and person.name not in hidden
    assert "The budget is fixed" in hidden and "disagrees most" in hidden


@pytest.mark.parametrize("names", [[], ["One"], ["One", "Two"]])
def test_a_decision_without_answers_still_gives_a_report(names):
    text = page(outline.add(Decision(), "goal", map(outline.Draft, names)))
    assert ("comes first" in text) == (len(names) == 1) and "Method" in text


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_example_is_labelled_and_gives_a_pdf(name, qapp):
    decision = example(name)
    assert re.search("made.up", decision.structure.goal.description)
    data = pdf.render(results.compose(Evaluator().evaluate(decision)))
    assert data.startswith(b"%PDF") and data.rstrip().endswith(b"%%EOF")


def test_the_printed_questionnaire_has_a_row_for_each_pair(qapp):
    document = paper.compose(example("workshop"))
    rows = [b for b in document.blocks if isinstance(b, Figures) and b.scenes[0].description]
    assert len(rows) == 6 + 4 * 3
    assert pdf.render(document).startswith(b"%PDF")


LONG = "The old harbour warehouse beside the eastern railway bridge, refitted as offices"


def board_workshop(seed=0, long_names=False):
    """Six people, nine criteria of which three have two under them, and four alternatives."""
    branches = {
        "Cost": ["Rent", "Fitting out"],
        "People": ["Commute", "Hiring"],
        "Growth": ["Room to grow", "Customers nearby"],
    }
    decision = outline.add(Decision(), "goal", map(outline.Draft, branches))
    for parent, names in branches.items():
        decision = outline.add(
            decision, parent, [outline.Draft(f"{n} {LONG}" if long_names else n) for n in names]
        )
    sites = [f"{LONG} ({k})" if long_names else k for k in ("Leeds", "York", "Hull", "Derby")]
    decision = outline.add(decision, ALTERNATIVES, map(outline.Draft, sites))
    decision = outline.describe(decision, "goal", "Where should the new office be?")
    return answered(decision, [f"Manager {k}" for k in range(1, 7)], 2, np.random.default_rng(seed))


def test_a_report_cuts_no_name_and_addresses_nobody():
    text = page(board_workshop(long_names=True))
    assert "…" not in text and not re.search(r"\b[Yy]our?\b", text)
    assert "No answer can contradict another yet</text>" not in text


def test_the_last_column_of_the_criteria_adds_up_to_the_whole():
    blocks = results.compose(Evaluator().evaluate(board_workshop()), sections=["criteria"]).blocks
    (table,) = (block for block in blocks if isinstance(block, Table))
    *shares, total = (float(row[-1].text[:-2]) for row in table.rows if row[-1].text)
    assert len(shares) == 6 and sum(shares) == pytest.approx(total, abs=0.3) and total == 100
    assert [row[0].indent for row in table.rows[:3]] == [0, 1, 1]


def test_the_contents_lead_to_every_section():
    text = page(example("workshop"))
    links = re.findall(r'href="#(\w+)">([^<]+)', text)
    assert len(links) > 6 and links == re.findall(r'<h2 id="(\w+)">([^<]+)', text)
