// The page's state is its link: #draw=12&pixel=320,240&view=depth&tab=state. Everything else follows from that.

import { getBuffer, getFrame, getHistory, getOverview, getState } from "./api.js";
import { BufferView, VIEW_NAMES } from "./buffer.js";
import { grouped, make, part, showTabs } from "./dom.js";
import { JobList } from "./jobs.js";
import { historyPanel, remark, statePanel, texturesPanel, verticesPanel, warningsPanel } from "./panels.js";
import { Timeline, showLimits } from "./timeline.js";

/** @typedef {import("./api.js").Frame} Frame */

const overview = await getOverview();
const TABS = ["pixel", "state", "textures", "vertices", ...(overview.warnings.length ? ["warnings"] : [])];
const frames = /** @type {HTMLSelectElement} */ (part("frames"));
const buffer = new BufferView((pixel) => go({ pixel: pixel.join(), tab: "pixel" }));
const list = new JobList(goToIndex);
const timeline = new Timeline(overview.blocks, goToIndex);

/** @type {Frame | undefined} */
let frame;
let [isUpdating, isStale] = [false, false];

/**
 * Keeps a function's last answer.
 * @template {unknown[]} Arguments, Answer
 * @param {(...given: Arguments) => Promise<Answer>} ask
 * @returns {(...given: Arguments) => Promise<Answer>}
 */
function remembered(ask) {
  /** @type {{key: string, answer: Answer} | undefined} */
  let last;
  return async (...given) => {
    const key = JSON.stringify(given);
    if (last?.key !== key) last = { key, answer: await ask(...given) };
    return last.answer;
  };
}

const [lastBuffer, lastState, lastHistory] = [remembered(getBuffer), remembered(getState), remembered(getHistory)];
const link = () => new URLSearchParams(location.hash.slice(1));

/** @param {Record<string, string | number | undefined>} changes */
function go(changes) {
  const next = link();
  if (["draw", "copy", "frame"].some((key) => key in changes)) ["draw", "copy", "frame"].forEach((key) => next.delete(key));
  Object.entries(changes).forEach(([key, value]) => value === undefined || next.set(key, String(value)));
  history.replaceState(null, "", `#${decodeURIComponent(next.toString())}`);
  void update();
}

/** @param {number} index */
function goToIndex(index) {
  const job = frame?.jobs[Math.min(Math.max(index, 0), frame.jobs.length - 1)];
  if (job) go({ draw: job.draw, copy: job.copy });
}

/** The link's job in the frame on show, or -1. With none named, it is the frame's last draw. */
function linkedIndex() {
  const [given, jobs] = [link(), frame?.jobs ?? []];
  const key = given.has("draw") ? "draw" : given.has("copy") ? "copy" : undefined;
  if (key) return jobs.findIndex((job) => job[key] === Number(given.get(key)));
  if (frame?.frame !== Number(given.get("frame") ?? 0)) return -1;
  return Math.max(jobs.findLastIndex((job) => job.draw !== undefined), 0);
}

/**
 * @param {string} key
 * @param {string[]} choices
 */
function linked(key, choices) {
  return choices.find((choice) => choice === link().get(key)) ?? choices[0];
}

/**
 * @param {Frame} shown
 * @param {number} index
 * @param {[number, number] | undefined} pixel
 */
async function panel(shown, index, pixel) {
  const [tab, job] = [linked("tab", TABS), shown.jobs[index]];
  if (tab === "warnings") return warningsPanel(overview.warnings);
  if (tab === "pixel" && !pixel) return [remark("Click a pixel to see every fragment, clear and copy there.")];
  if (tab === "pixel" && pixel) {
    const lastDraw = shown.jobs.slice(0, index + 1).findLast(({ draw }) => draw !== undefined)?.draw ?? -1;
    return historyPanel(pixel, await lastHistory(shown.frame, pixel), lastDraw, (draw) => go({ draw }));
  }
  const state = await lastState(job);
  return tab === "state" ? statePanel(state) : tab === "textures" ? texturesPanel(state, job) : verticesPanel(state);
}

/** What needs no answer from the server, so that it keeps up with a key that is held down. */
function showSelection() {
  showTabs(part("views"), VIEW_NAMES, linked("view", VIEW_NAMES), (view) => go({ view }));
  showTabs(part("tabs"), TABS, linked("tab", TABS), (tab) => go({ tab }));
  if (!frame || linkedIndex() < 0) return;
  frames.value = String(frame.frame);
  showLimits(frame);
  list.show(frame.jobs, linkedIndex());
  timeline.show(frame, linkedIndex());
}

async function showAnswers() {
  if (linkedIndex() < 0) {
    const given = link();
    const key = ["draw", "copy"].find((name) => given.has(name)) ?? "frame";
    frame = await getFrame({ [key]: Number(given.get(key) ?? 0) });
    showSelection();
  }
  const [shown, index] = [frame, linkedIndex()];
  if (!shown || index < 0) return;
  if (shown.jobs.length === 0) throw new Error(`frame ${shown.frame} has no draw and no copy`);
  const [x, y] = link().get("pixel")?.split(",").map(Number) ?? [];
  const pixel = x === undefined ? undefined : /** @type {[number, number]} */ ([x, y]);
  const [pixels, contents] = await Promise.all([lastBuffer(shown.jobs[index]), panel(shown, index, pixel)]);
  buffer.show(pixels, linked("view", VIEW_NAMES));
  buffer.mark(pixel);
  part("panel").replaceChildren(...contents);
}

/** One question at a time goes to the server, and then the latest. */
async function update() {
  showSelection();
  isStale = true;
  if (isUpdating) return;
  isUpdating = document.body.classList.toggle("waiting", true);
  while (isStale) {
    isStale = false;
    part("message").textContent = await showAnswers().then(() => "", (/** @type {Error} */ error) => error.message);
  }
  isUpdating = document.body.classList.toggle("waiting", false);
}

/** @param {number} step */
function stepFrame(step) {
  const next = Number(link().get("frame") ?? frame?.frame ?? 0) + step;
  if (next >= 0 && next < overview.cycles.length) go({ frame: next });
}

/** @param {number} step */
function stepJob(step) {
  if (linkedIndex() >= 0) goToIndex(linkedIndex() + step);
}

/** @type {Record<string, () => void>} */
const KEYS = {
  ArrowDown: () => stepJob(1),
  ArrowUp: () => stepJob(-1),
  PageDown: () => stepJob(20),
  PageUp: () => stepJob(-20),
  Home: () => goToIndex(0),
  End: () => goToIndex(Infinity),
  ArrowRight: () => stepFrame(1),
  ArrowLeft: () => stepFrame(-1),
  "+": () => buffer.zoom(2),
  "-": () => buffer.zoom(0.5),
  0: () => buffer.fit(),
  ...Object.fromEntries(VIEW_NAMES.map((view, n) => [n + 1, () => go({ view })])),
};

document.onkeydown = (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target === frames || !Object.hasOwn(KEYS, event.key)) return;
  event.preventDefault();
  KEYS[event.key]();
};
[part("larger").onclick, part("smaller").onclick, part("fit").onclick] = [KEYS["+"], KEYS["-"], KEYS[0]];
frames.append(...overview.cycles.map((cycles, n) => make("option", { value: String(n) }, `${n}: ${grouped(cycles)} cycles`)));
frames.onchange = () => go({ frame: frames.value });
onhashchange = update;
part("input").textContent = part("input").title = overview.input;
document.title = `${overview.input} in gxsim`;
await update();
