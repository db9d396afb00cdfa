// The side panel: a pixel's history, and a job's state, textures and vertices.

import { address, named } from "./api.js";
import { grouped, make, withSwatches } from "./dom.js";

/**
 * @typedef {import("./api.js").JobName} JobName
 * @typedef {import("./api.js").PixelEvent} PixelEvent
 * @typedef {import("./api.js").State} State
 */

/** @param {string} text */
const heading = (text) => make("h2", {}, text);
/** @param {string} text */
export const remark = (text) => make("p", { className: "dim" }, text);
/** @param {string} text */
const code = (text) => make("p", { className: "code" }, ...withSwatches(text));
/** @param {string} text */
const dimCell = (text) => make("td", { className: "dim" }, text);
/** @param {string} text */
const codeCell = (text) => make("td", { className: "code" }, ...withSwatches(text));

/**
 * @param {PixelEvent} event
 * @param {boolean} isCurrent
 * @param {(draw: number) => void} goTo
 */
function eventCard({ fate, headline, steps, draw, window }, isCurrent, goTo) {
  const title = make("summary", {}, make("b", {}, draw === undefined ? "" : `Draw ${draw} `), ...withSwatches(headline));
  const card = make("details", { className: isCurrent ? `${fate} current` : fate, open: isCurrent }, title);
  if (!window || draw === undefined) return card;
  const rows = steps.map(({ block, clock, text }) => make("tr", {}, dimCell(clock === null ? "" : String(clock)), dimCell(block), codeCell(text)));
  const file = (/** @type {string} */ name, /** @type {string} */ words) =>
    make("a", { href: address(name, { from: window[0], to: window[1] }), download: name }, words);
  const show = make("button", { onclick: () => goTo(draw) }, "Go to this draw");
  card.append(
    make("table", {}, ...rows),
    make("p", {}, show, "  Download its ", file("pixel.fst", "waveform"), " and ", file("pixel.gtkw", "layout"), " for GTKWave."),
  );
  return card;
}

/**
 * The fragment that is open is the last one that the job on show has seen.
 * @param {[number, number]} pixel
 * @param {PixelEvent[]} events
 * @param {number} lastDraw
 * @param {(draw: number) => void} goTo
 */
export function historyPanel(pixel, events, lastDraw, goTo) {
  const current = events.findLastIndex(({ draw }) => draw !== undefined && draw <= lastDraw);
  const cards = events.map((event, n) => eventCard(event, n === current, goTo));
  return [heading(`Pixel ${pixel.join(", ")}`), ...(cards.length ? cards : [remark("Nothing touches it in this frame.")])];
}

/** @param {State} state */
export function statePanel({ command, offset, stages, registers }) {
  const stage = (/** @type {State["stages"][0]} */ { sources, colour, alpha }, /** @type {number} */ n) =>
    make("tr", {}, dimCell(String(n)), make("td", {}, code(colour), code(alpha), make("span", { className: "dim" }, sources)));
  const register = (/** @type {State["registers"][0]} */ { space, name, fields, set_by: write }) => {
    const values = codeCell(fields.map((field) => `${field.name}=${field.value}`).join(" "));
    return make("tr", {}, make("td", {}, `${space} ${name}`, make("div", { className: "dim" }, write.replace(", offset", ","))), values);
  };
  return [
    heading(`At offset 0x${offset.toString(16)}`),
    code(command),
    ...(stages.length ? [heading("TEV"), make("table", { className: "ruled" }, ...stages.map(stage))] : []),
    heading("Live registers, and the write that set each"),
    make("table", { className: "ruled" }, ...registers.map(register)),
  ];
}

/**
 * @param {State} state
 * @param {JobName} job
 */
export function texturesPanel({ textures, pictures }, job) {
  const figure = (/** @type {string} */ name) =>
    make("figure", {}, make("img", { src: address(`${name}.png`, named(job)), alt: name }), make("figcaption", {}, name.replace(/^map\d-/, "")));
  const row = (/** @type {string} */ start) => make("div", { className: "pictures" }, ...pictures.filter((name) => name.startsWith(start)).map(figure));
  if (pictures.includes("copy")) return [heading("What it wrote"), row("copy")];
  return textures.length ? textures.flatMap(({ map, text }) => [heading(text), row(`map${map}-`)]) : [remark("It samples no texture.")];
}

/** @param {State} state */
export function verticesPanel({ vertices, vertexCount }) {
  const rows = vertices.map(([before, after], n) => make("tr", {}, dimCell(String(n)), make("td", {}, code(before), code(after))));
  const rest = vertexCount > vertices.length ? [remark("gxsim state --json has the rest.")] : [];
  return [heading(`${grouped(vertexCount)} vertices, before and after XF`), make("table", { className: "ruled" }, ...rows), ...rest];
}

/** @param {string[]} warnings */
export function warningsPanel(warnings) {
  return [heading("Odd things that the commands do"), ...warnings.map((warning) => make("p", {}, warning))];
}
