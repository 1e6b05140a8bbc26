"""Phones as Chromium shows them. REFRI_SHOTS names a folder for a picture of every screen."""

import os
import shutil
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from PySide6.QtGui import QImage

from refri_desktop import language
from refri_desktop.analysis.ranking import rank
from refri_desktop.decision import answers, outline, scoring
from refri_desktop.decision.ids import ALTERNATIVES, GROUP
from refri_desktop.room.addresses import Address
from tests.gui.driver import button, click
from tests.methods import car
from tests.room.phones import workshop

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(
    not CHROMIUM and not os.environ.get("REFRI_NEEDS_BROWSER"),
    reason="The phones' page was not tested: `bootstrap.py browser` installs Chromium.",
)
# Under a name, since 127.0.0.1 is given powers that a room's plain HTTP does not have.
NAMED = Address("127.0.0.1", "room.test")
SIZES = {"Price": 4, "Speed": 2, "<img src=x onerror=alert(1)>": 1}
BROKEN_WORDS = r"""() => {
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), broken = [];
    while (texts.nextNode()) {
        for (const word of texts.currentNode.data.matchAll(/\p{Script=Latin}+/gu)) {
            const range = new Range();
            range.setStart(texts.currentNode, word.index);
            range.setEnd(texts.currentNode, word.index + word[0].length);
            const lines = new Set([...range.getClientRects()].map((each) => each.top));
            if (lines.size > 1) broken.push(word[0]);
        }
    }
    return broken;
}"""
UNWANTED = [
    # These make an address bar and a spare process for every phone: two thirds of all the work.
    *("WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup", "InitialWebUI"),
    *("WebUIReloadButton", "PreloadTopChromeWebUI", "SpareRendererForSitePerProcess"),
    # This list replaces Playwright's. These would use the network, or hold back a new page.
    *("MediaRouter", "OptimizationHints", "NetworkTimeServiceQuerying", "AimEnabled"),
    *("HttpsUpgrades", "HttpsFirstBalancedModeAutoEnable", "PaintHolding"),
]
"""Features of Chromium."""
RACING_CLOCK = "{ let now = 0; performance.now = () => (now += 1000); }"
"""A new screen takes no taps for a moment. With this clock, that moment is over at once."""


class Handset:
    def __init__(self, page):
        self.page, self.faults = page, []
        page.set_default_timeout(15000)
        page.on("pageerror", lambda error: self.faults.append(error))
        page.on("dialog", lambda dialog: self.faults.append(dialog.message))
        page.on("console", lambda m: "Failed to load" in m.text or self.faults.append(m.text))

    def sees(self, text):
        self.page.get_by_text(text).first.wait_for()

    def shot(self, name):
        assert self.page.evaluate("document.documentElement.scrollWidth <= innerWidth"), name
        small = """[...document.querySelectorAll("button, input, summary, select")]
            .filter(e => e.offsetHeight && e.offsetHeight < 43).map(e => e.outerHTML)"""
        assert not self.page.evaluate(small)
        assert not self.page.evaluate(BROKEN_WORDS), name
        if folder := os.environ.get("REFRI_SHOTS"):
            self.page.screenshot(path=Path(folder, f"{name}.png"), full_page=True, scale="css")

    def enlarge_text(self):
        self.page.add_init_script(
            "onload = () => { document.documentElement.style.fontSize = '200%'; }"
        )

    def places(self):
        every = "[...document.querySelectorAll('main button, h1, textarea')]"
        return self.page.evaluate(f"{every}.map(e => [e.textContent, e.getBoundingClientRect().y])")

    def tap(self, name, exact=False):
        button = self.page.get_by_role("button", name=name, exact=exact).first
        button.wait_for()  # its screen starts the settling anew
        self.page.wait_for_function("() => performance.now() - shownAt > SETTLING")
        button.tap()

    def join(self, url, who):
        self.page.goto(url)
        self.tap(who)
        self.page.locator(".card").first.wait_for()

    def judge(self, shot=None):
        """Answers as SIZES has it."""
        ahead, behind = sorted(self.page.locator(".card").all_inner_texts(), key=SIZES.get)[::-1]
        self.tap(ahead, exact=True)
        if shot:
            self.shot(shot)
        self.tap(f"({SIZES[ahead] // SIZES[behind]}×)")


@contextmanager
def launched():
    """Chromium, which can reach nothing but 127.0.0.1, and the devices that it can stand in for."""
    from playwright.sync_api import sync_playwright

    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
    quiet.append("--disable-features=" + ",".join(UNWANTED))
    rules = "--host-resolver-rules=MAP room.test 127.0.0.1, MAP * ~NOTFOUND"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=CHROMIUM, args=[rules, "--no-proxy-server", *quiet]
        )
        yield browser, playwright.devices
        browser.close()


@pytest.fixture(scope="module")
def chromium():
    with launched() as browser_and_devices:
        yield browser_and_devices


@pytest.fixture
def handset(chromium):
    browser, devices = chromium
    made = []

    def new(device="iPhone SE", real_time=False, **options):
        context = browser.new_context(**devices[device], **options)
        if not real_time:
            context.add_init_script(RACING_CLOCK)
        made.append(Handset(context.new_page()))
        return made[-1]

    yield new
    for each in made:
        each.page.context.close()
    assert not [fault for each in made for fault in each.faults]


def scanned(widget):
    import zxingcpp

    image = widget.grab().toImage().convertToFormat(QImage.Format.Format_Grayscale8)
    pixels = np.array(image.constBits()).reshape(image.height(), image.bytesPerLine())
    return zxingcpp.read_barcodes(pixels)[0].text


def test_three_people_join_by_the_code_and_finish(app, handset):
    app.window.documents.adopt(workshop(list(SIZES)))
    app.invite_phones(NAMED)
    url = scanned(app.window.group.presenter)
    ada, bo, cy = phones = handset(), handset("Pixel 7", color_scheme="dark"), handset("Galaxy S9+")
    for phone, who in zip(phones, ("Ada", "Bo", "Cy"), strict=True):
        phone.join(url, who)
    assert not ada.page.evaluate("isSecureContext")
    ada.shot("pair")

    click(button(app.window.room_bar, "Follow me"))
    for phone in phones:
        phone.page.get_by_role("progressbar").wait_for(state="detached")
        phone.judge()
        phone.sees("Your vote")
    ada.shot("voted")
    app.settle()
    assert "3 of 3 have voted" in app.window.group.presenter.slide.scene.description
    click(app.window.group.reveal)
    bo.sees("How the room voted")
    bo.shot("revealed")
    click(button(app.window.room_bar, "At their own pace"))

    cy.sees("2 questions left")
    cy.page.context.set_offline(True)
    cy.judge()
    cy.sees("Not saved yet")
    cy.shot("offline")
    app.settle()
    assert app.session.decision.participant("Cy").answer_count() == 1
    cy.page.route("**/answer*", lambda route: route.abort(), times=1)
    cy.page.context.set_offline(False)
    cy.page.reload()
    cy.sees("✓ Saved")
    for phone in (ada, bo):
        phone.sees("2 questions left")
        phone.judge("steps" if phone is ada else "steps-dark")
    for phone in phones:
        phone.sees("1 question left")
        phone.judge()
        phone.sees("That was the last question")
    app.settle()
    ada.sees("Acceptable: consistency ratio 0.0 %")
    ada.shot("finished")
    assert "last question" in ada.page.evaluate("document.querySelector('h1:focus').textContent")
    app.settle()
    ranking = rank(app.session.analysis.evaluation, "*")
    assert app.session.decision.answer_count() == 9
    assert ranking.totals == pytest.approx(np.array([4, 2, 1]) / 7)

    app.do("results")
    ada.sees(app.headline)
    ada.shot("result")


def test_a_clumsy_person_types_the_address_and_taps_twice(app, handset):
    decision = workshop(["Fit", "Cost"], ["Ada", "Bo"], ["Leeds", "York"])
    app.window.documents.adopt(scoring.set_scoring(decision, "Fit", scoring.presets()[0]))
    url, code = app.invite_phones(NAMED, new_names=True).rsplit("/", 1)
    phone = handset(real_time=True, color_scheme="dark")
    page = phone.page
    page.goto(url)
    page.get_by_label("Room code").fill("12")
    phone.tap("Join")
    phone.sees("That is not the code")
    phone.shot("code")
    page.get_by_label("Room code").fill(f"{code[:3]} {code[3:]}")
    phone.tap("Join")
    page.get_by_label("Type your name").fill("<i>Dee</i>")
    phone.shot("names")
    phone.tap("Join")
    phone.sees("<i>Dee</i> · My decision")
    page.get_by_text("Add a note").tap()
    page.get_by_label("Note on this answer").fill("Hard to say")
    phone.shot("note")
    page.wait_for_function("() => performance.now() - shownAt > SETTLING")
    page.get_by_text("They are equal").click(click_count=2, delay=60)
    phone.sees("Fit: which grade do you give?")
    phone.shot("rating")
    app.settle()
    person = app.session.decision.participants[-1]
    assert [a[2:4] for s in person.sheets.values() for a in s.answers] == [
        (Fraction(1), "Hard to say")
    ]
    assert person.answer_count() == 1

    forgetful = handset()  # as a scanner's browser, which keeps nothing but the address
    forgetful.page.goto(page.url)
    forgetful.tap("Back")
    assert forgetful.page.get_by_label("Note on this answer").input_value() == "Hard to say"
    forgetful.shot("back")
    other = handset()
    other.page.goto(f"{url}/{code}")
    other.tap("Dee")
    other.sees("Ask the facilitator")
    other.shot("waiting")


def test_a_phone_follows_its_browser_and_can_be_switched(app, handset):
    app.window.documents.adopt(workshop())
    url, phone = app.invite_phones(NAMED), handset(locale="de-AT")
    phone.join(url, "Ada")
    for code, following in (("de", "zh"), ("zh", "tr"), ("tr", "en")):
        with language.speaking(code):
            phone.tap("Price", exact=True)
            phone.sees(language.tr("How far is {name} ahead?", name="Price"))
            phone.shot(f"steps-{code}")
            phone.page.get_by_label(language.tr("Language")).select_option(following)
        phone.page.locator(f"html[lang={following}] .card").first.wait_for()
    phone.sees("Ada · My decision")


def test_the_best_and_the_worst_and_then_their_pairs(app, handset):
    app.window.documents.adopt(car.blank(names=["Ada", "Bo"]))
    phone = handset()
    phone.join(app.invite_phones(NAMED), "Ada")
    phone.shot("best")
    phone.tap("Quality")
    phone.sees("the least important?")
    phone.shot("worst")
    phone.tap("Back")
    phone.sees("Keep as it is")
    phone.shot("best-again")
    phone.tap("Price")
    phone.sees("the least important?")
    phone.tap("Style")
    for left, ((ahead, _), value) in zip(range(7, 0, -1), car.PAIRS.items(), strict=True):
        phone.sees(f"{left} question")
        phone.tap(ahead, exact=True)
        phone.tap(f"({value}×)")
    phone.sees("That was the last question")
    app.settle()
    phone.shot("best-worst-done")
    weights = app.session.analysis.evaluation.weights("Ada", "goal")
    assert weights == pytest.approx(car.WEIGHTS, abs=1e-6)


def test_a_phone_through_a_meeting_with_surprises(app, handset):
    app.window.documents.adopt(workshop(["Fit", "Cost"], alternatives=["Leeds", "York"]))
    url, phone = app.invite_phones(NAMED), handset()
    page = phone.page
    page.route("**/names*", lambda route: route.abort(), times=1)
    phone.join(url, "Bo")
    page.go_back()
    phone.sees("Go back once more to leave")
    phone.shot("leaving")
    phone.tap("equally")
    phone.sees("Now another criterion")
    phone.shot("criterion")
    page.go_back()
    phone.sees("Keep as it is")
    page.wait_for_function("() => history.state.step === 0")
    page.go_forward()
    phone.sees("Now another criterion")

    phone.tap("Leeds", exact=True)
    page.get_by_text("Add a note").tap()
    page.get_by_label("Note on this answer").fill("so " * 300)
    before = phone.places()
    page.get_by_label("Note on this answer").press_sequentially("and")
    phone.sees("Characters left: 97")
    app.session.commit("Add", lambda d: outline.add(d, ALTERNATIVES, [outline.Draft("Harbour")]))
    page.wait_for_function("() => latest.news")
    page.route("**/screen*", lambda route: route.abort(), times=1)
    phone.sees("cannot be reached")
    assert phone.places() == before
    phone.shot("held")
    phone.tap("(3×)")
    phone.sees("Harbour was added, so there are 4 more questions.")
    phone.shot("news")
    phone.tap("equally")
    page.locator(".news").wait_for(state="detached")

    phone.tap("Not you?")
    phone.sees("The 3 answers that it gave will move")
    phone.shot("not-me")
    phone.tap("Ada")
    phone.sees("Ada · My decision")
    phone.shot("moved")
    app.settle()
    assert [p.answer_count() for p in app.session.decision.participants] == [3, 0, 0]

    server = app.window.host.server
    server.room.seats.change_code()
    page.goto(server.url)
    phone.sees("Ada · My decision")
    app.window.host.close()
    phone.sees("The room is closed. All your answers are saved.")
    phone.shot("closed")
    app.invite_phones(NAMED)
    phone.sees("4 questions left")


def test_a_phone_that_finds_nobody_there_says_what_is_true(app, handset):
    app.window.documents.adopt(workshop(["Price", "Speed"]))
    url, finished, late = app.invite_phones(NAMED), handset(), handset()
    finished.join(url, "Ada")
    late.join(url, "Bo")
    finished.judge()
    finished.sees("That was the last question")
    for phone in (finished, late):
        phone.page.context.set_offline(True)
    late.judge()
    late.sees("Not saved yet")
    finished.sees("The room seems to be closed. All your answers are saved.")
    assert not finished.page.get_by_role("alert").inner_text()
    late.page.evaluate("take({ kind: 'notice', closed: true })")  # a reply that crossed the tap
    late.sees("Your last answer is not saved.")
    late.shot("closed-unsaved")
    for phone in (finished, late):
        phone.page.context.set_offline(False)
        phone.sees("That was the last question")


def test_large_german_text_breaks_no_word(app, handset, qtbot):
    criteria = ["Wirtschaftlichkeitsbetrachtung", "Verkehrsanbindung"]
    app.window.documents.adopt(workshop(criteria, ["Schwarzenberger-Ödenthal", "Bo"]))
    phone = handset(locale="de-DE")
    phone.enlarge_text()
    phone.join(app.invite_phones(NAMED), "Schwarzenberger")
    assert phone.page.evaluate("[innerWidth, getComputedStyle(main).fontSize]") == [320, "32px"]
    click(button(app.window.room_bar, "Follow me"))
    phone.page.get_by_role("progressbar").wait_for(state="detached")
    phone.tap(criteria[1], exact=True)
    phone.shot("large-steps")
    phone.tap("(5×)")
    phone.sees("Gespeichert")  # which may still be showing from before the tap
    qtbot.waitUntil(app.window.group.reveal.isEnabled, timeout=15000)
    app.settle()
    click(app.window.group.reveal)
    phone.page.get_by_role("img").wait_for()
    pair = app.session.place.question.ends
    app.session.commit("Agree", lambda d: answers.enter(d, GROUP, "goal", [(*pair, Fraction(2))]))
    phone.page.locator(".agreed").wait_for()
    phone.shot("large-votes")


def test_an_old_browser_and_one_without_scripts_are_told_what_to_do(app, handset):
    app.window.documents.adopt(workshop())
    url, old, plain = app.invite_phones(NAMED), handset(), handset(java_script_enabled=False)
    old.page.add_init_script("delete Element.prototype.replaceChildren")
    for phone, cause in ((old, "This browser is too old"), (plain, "This page needs JavaScript")):
        phone.page.goto(url)
        text = phone.page.locator("main").inner_text()
        assert text.strip().startswith(cause) and text.count("another browser") == 1
