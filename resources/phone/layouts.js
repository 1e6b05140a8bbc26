// The elements of each kind of screen. A screen comes with all its words, in the person's language,
// and text only ever enters the page as text nodes. Taps go to view.js.
"use strict";

const words = JSON.parse(document.body.dataset.words);
const NEAR_LIMIT = 100; // so many characters before a note's limit, the rest is counted down

function make(selector, ...content) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag || "div");
  element.className = classes.join(" ");
  if (/^(h1|h2|p|small|span|input|textarea)$/.test(tag)) element.dir = "auto";
  for (const part of content.flat().filter(Boolean)) {
    if (part instanceof Node) element.append(part);
    else if (typeof part === "string") element.append(part.replace(/(\d) %/g, "$1\u00a0%"));
    else for (const [name, value] of Object.entries(part)) element.setAttribute(name, value);
  }
  return element;
}

function button(selector, act, ...content) {
  const parts = content.map((part) => (typeof part === "string" && part ? make("span", part) : part));
  const element = make(`button${selector}`, { type: "button" }, ...parts);
  element.onclick = () => {
    if (takesTaps()) act(element);
  };
  return element;
}

function bar(share, ...more) {
  const fill = make("i");
  fill.style.width = `${100 * share}%`;
  return make(".bar", fill, ...more);
}

function form(label, attributes, act) {
  const field = make("input", { required: "", autocomplete: "off", ...attributes });
  const element = make("form.stack", make("label.stack", make("span", label), field), make("button.primary", words.join));
  element.onsubmit = (event) => {
    event.preventDefault();
    if (!isBusy() && field.value.trim()) act(field.value.trim());
  };
  return element;
}

// The first question under another criterion has its heading on a banner.
function heading(screen) {
  const title = isNewPart
    ? make("h1.banner", make("small", screen.announcement), make("span", screen.title))
    : make("h1", screen.title);
  return [title, screen.about && make("p.muted", screen.about)];
}

const choices = (screen) => screen.choices.map((each) =>
  button("", (pressed) => answer({ value: each.value }, pressed), { "aria-pressed": each.value === screen.marked }, each.text));

// A revealed vote. The sentences under the picture are its key, and say the same to a screen reader.

const mark = (whose) => make(`i.mark.${whose}`);
const keyLine = (symbol, text) => text && make(".key", symbol, make("span", text));

function pairPicture({ columns, ends, own, group }, most) {
  const towers = columns.map(({ count }) => {
    const fill = make("i");
    fill.style.height = `${(5.5 * count) / most}em`;
    return make(".tower", count > 0 && make("b", `${count}`), fill);
  });
  const scale = columns.map(({ label }, k) => make(own !== null && k === Math.round(own) ? "b.own" : "b", label));
  const pointer = group !== null && mark("group");
  if (pointer) pointer.style.left = `${(100 * (group + 0.5)) / columns.length}%`;
  return [
    make(".plot", make(".towers", towers), make(".scale", scale), make(".pointer", pointer)),
    make(".ends", ends.map((name) => make("span", name))),
  ];
}

const gradePicture = ({ columns, own, group }, most) => columns.flatMap(({ label, count }, k) => [
  make(".line", make("span", label), make(".marks", k === own && mark("own"), k === group && mark("group"), make("b", `${count}`))),
  bar(count / most),
]);

function votesPanel({ picture, votes, status, together, agreed }) {
  const most = Math.max(1, ...picture.columns.map((each) => each.count));
  const draw = picture.ends.length ? pairPicture : gradePicture;
  const spoken = votes.map((each) => `${each.count}: ${each.text}`).join(" ");
  return make(".panel",
    make("h2", words.votes),
    make(".stack.picture", { role: "img", "aria-label": spoken }, draw(picture, most)),
    keyLine(picture.own !== null && mark("own"), status),
    !agreed && keyLine(mark("group"), together));
}

const agreement = (screen) => screen.agreed && make(".agreed", keyLine(screen.picture && mark("group"), screen.agreed));

const layouts = {
  code: (screen) => [
    make("h1", words.code),
    form(words.codeField, { ...screen.field, value: screen.code }, on.code),
  ],

  names(screen) {
    const people = screen.people.map((person) =>
      button(".person", () => on.name({ who: person.id }), person.name, person.taken && make("small", words.taken)));
    const search = people.length > 12 && make("input", { type: "search", placeholder: words.search, "aria-label": words.search });
    if (search) search.oninput = () => people.forEach((each, k) => {
      each.hidden = !screen.people[k].name.toLowerCase().includes(search.value.trim().toLowerCase());
    });
    const label = people.length ? words.notListed : words.ownName;
    return [
      make("h1", words.who), screen.about && make(screen.cancel ? "p.status" : "p.muted", screen.about), search, ...people,
      screen.new_names && form(label, { maxlength: words.nameLength }, (name) => on.name({ name })),
    ];
  },

  notice: (screen) => [
    make(".notice.stack", make("h1", screen.title), make("p.muted", screen.text)),
    screen.caution && make("p.caution", screen.caution),
  ],

  result: (screen) => [
    make("p.muted", screen.title), make("h1.headline", screen.headline),
    ...screen.cautions.map((each) => make("p.caution", each)),
  ],

  pair(screen) {
    const step = (each, selector, ...content) => button(selector, (pressed) => answer({ value: each.value }, pressed),
      { "aria-label": each.sentence, "aria-pressed": each.value === screen.marked }, ...content);
    const cards = screen.sides.map((each, k) =>
      button(".card", () => chooseSide(k), { "aria-pressed": side === k }, each.name, each.about && make("small", each.about)));
    const chosen = screen.sides[side];
    const long = screen.sides.some((each) => each.name.length > 48 || each.about.length > 110);
    const steps = chosen?.steps.map((each) => step(each, ".step", make("b", each.number), each.word));
    return [
      ...heading(screen),
      make(long ? ".two.long" : ".two", cards),
      chosen && make("h2", chosen.prompt),
      chosen && make(".two.steps", steps),
      step(screen.equal, "", words.equal),
      !chosen && !screen.marked && make("p.muted", words.side),
    ];
  },

  rating: (screen) => [
    ...heading(screen),
    make(".card", make("span", screen.item.name), screen.item.about && make("small", screen.item.about)),
    ...choices(screen),
  ],

  choice: (screen) => [
    ...heading(screen),
    make("p.muted", screen.hint),
    ...screen.choices.map((each) => button(".card.choice", (pressed) => answer({ value: each.value, shown: each.text }, pressed),
      { "aria-pressed": each.value === screen.marked }, each.text, each.about && make("small", each.about))),
  ],

  pick: (screen) => [...heading(screen), ...choices(screen)],

  votes: (screen) => [make("h1", screen.title), agreement(screen), votesPanel(screen)],

  agreed: (screen) => [make("h1", screen.title), agreement(screen), screen.status && make("p.muted", screen.status)],
};

function actions(screen) {
  const asks = ["pair", "rating", "choice"].includes(screen.kind);
  const buttons = [
    screen.back && button("", goBack, words.back),
    screen.later && button("", () => answer({ kind: "later" }), words.later),
    screen.onward && button("", goOnward, words.onward),
    asks && button("", () => answer({ value: "" }), words.skip),
    screen.cancel && button("", on.cancel, words.cancel),
  ].filter(Boolean);
  return buttons.length > 0 && make(".actions", buttons);
}

function noteBox(screen) {
  const field = make("textarea", { rows: 2, maxlength: words.noteLength, "aria-label": words.noteField });
  const room = make("small.room", { "aria-live": "polite" });
  const countDown = () => {
    const left = Math.max(words.noteLength - field.value.length, 0);
    room.textContent = left <= NEAR_LIMIT ? words.noteRoom.replace("{count}", left) : "";
  };
  field.value = draft ?? screen.note;
  field.oninput = () => {
    typeNote(field.value);
    countDown();
  };
  countDown();
  const summary = make("summary", words.note);
  summary.onclick = field.onfocus = holdStill;
  const keep = screen.marked ? button("", () => answer({ kind: "note", note: field.value }), words.keepNote) : make("small", words.noteHint);
  return make("details", field.value && { open: "" }, summary, make(".stack", make("", field, room), keep));
}

const gauge = (each) => make(`.panel.gauge.${each.verdict}`,
  make("small", each.name), bar(each.share), make("b", each.text), make("small", each.basis),
  each.weights.map(([name, share]) => make(".line", make("span", name), make("span", share))));

function questionOf(screen) {
  const progress = screen.progress;
  return [
    progress && make("", bar(progress.done / progress.total, {
      role: "progressbar", "aria-label": words.progress, "aria-valuenow": progress.done, "aria-valuemax": progress.total,
    }), make("small", progress.text)),
    screen.news && make("p.news", { role: "alert" }, screen.news),
    !progress && screen.ticket && screen.status && make("p.status", screen.status),
    ...layouts[screen.kind](screen),
    actions(screen),
    screen.kind === "pair" && noteBox(screen),
  ].filter(Boolean);
}

const feedbackOf = (screen) => [
  screen.advice && make("p.status", screen.advice),
  screen.progress && screen.status && make("p.muted", screen.status),
  ...(screen.gauges ?? []).map(gauge),
].filter(Boolean);
