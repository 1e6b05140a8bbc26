import re
from xml.etree import ElementTree

import pytest

from refri_desktop.analysis.evaluation import Evaluator
from refri_desktop.decision import outline
from refri_desktop.decision.model import Decision
from refri_desktop.formats import reader
from refri_desktop.gui.drawing import pdf
from refri_desktop.gui.files.documents import EXAMPLES, example_path
from refri_desktop.report import html, questionnaire, results
from refri_desktop.report.blocks import Figures


def example(name):
    return reader.read_file(example_path(name)).result()


def page(decision, **options):
    return html.render(results.compose(Evaluator().evaluate(decision), **options)).decode()


def test_the_ranking_comes_first_and_the_verdict_has_its_source():
    text = page(example("supplier"))
    landmarks = [
        "Price comes first, with 49.0 %",
        "10.7 %",
        "RI 0.2646 (table, exact",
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
    document = questionnaire.compose(example("workshop"))
    rows = [b for b in document.blocks if isinstance(b, Figures) and b.scenes[0].description]
    assert len(rows) == 6 + 4 * 3
    assert pdf.render(document).startswith(b"%PDF")
