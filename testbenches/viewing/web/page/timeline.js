// What each block does through a frame, and the shares of its limits.

import { blockColour, freshContext, grouped, make, part } from "./dom.js";

/** @typedef {import("./api.js").Frame} Frame */

/** The room for the blocks' names, and for the legend. */
const [MARGIN, HEADING] = [92, 20];
/** These only answer, or work beside the pipeline. */
const HIDDEN = ["pi", "mem.dram", "cp.fifo", "cp.call", "tev.zblend", "tev.alpha", "pe.control", "efb", "copy.read", "vi"];

/** @param {Frame} frame */
export function showLimits({ limits, cycles }) {
  const share = (/** @type {[string, number]} */ [limit, clocks]) => {
    const words = `${limit} ${Math.round((100 * clocks) / cycles)}%`;
    const bar = make("span", { title: `${words}: the limit for ${grouped(clocks)} cycles` }, clocks > cycles / 14 ? words : "");
    Object.assign(bar.style, { flex: `${clocks} 1 0`, background: blockColour(limit), padding: bar.textContent ? "" : "0" });
    return bar;
  };
  part("limits").replaceChildren(...limits.map(share));
}

export class Timeline {
  #canvas = /** @type {HTMLCanvasElement} */ (part("timeline"));
  #blocks;
  /** @type {Frame | undefined} */
  #frame;
  #selected = 0;

  /**
   * @param {string[]} blocks
   * @param {(index: number) => void} choose
   */
  constructor(blocks, choose) {
    this.#blocks = [...blocks.entries()].filter(([, name]) => !HIDDEN.includes(name));
    this.#canvas.onclick = ({ offsetX }) => {
      const index = this.#frame?.jobs.findLastIndex((job) => this.#across(job.start) <= offsetX);
      if (index !== undefined && index >= 0) choose(index);
    };
    new ResizeObserver(() => this.#draw()).observe(this.#canvas);
  }

  /**
   * @param {Frame} frame
   * @param {number} selected
   */
  show(frame, selected) {
    [this.#frame, this.#selected] = [frame, selected];
    this.#draw();
  }

  /** @param {number} clock */
  #across(clock) {
    const { start, cycles } = this.#frame ?? { start: 0, cycles: 1 };
    return MARGIN + ((this.#canvas.clientWidth - MARGIN - 10) * (clock - start)) / Math.max(cycles, 1);
  }

  /**
   * The mean of the windows under each column of the canvas: its left, its width, and each block's two shares.
   * @param {Frame} frame
   */
  *#columns({ start, window_ends: ends, activity }) {
    for (let first = 0, last = 0; first < ends.length; first = ++last) {
      const left = Math.round(this.#across(ends[first - 1] ?? start));
      while (last + 1 < ends.length && this.#across(ends[last]) < left + 1) last++;
      const windows = activity.slice(first, last + 1);
      const mean = (/** @type {number} */ block, /** @type {number} */ kind) =>
        windows.reduce((sum, window) => sum + window[block][kind], 0) / (255 * windows.length);
      yield { left, width: Math.round(this.#across(ends[last])) - left, mean };
    }
  }

  #draw() {
    const [frame, context] = [this.#frame, freshContext(this.#canvas)];
    if (!frame) return;
    const row = (this.#canvas.clientHeight - HEADING - 4) / this.#blocks.length;
    for (const { left, width, mean } of this.#columns(frame)) {
      for (const [n, [block, name]] of this.#blocks.entries()) {
        const [busy, blocked] = [0, 1].map((kind) => (row - 1) * mean(block, kind));
        context.fillStyle = "#363c56";
        context.fillRect(left, HEADING + row * (n + 1) - busy - blocked, width, blocked);
        context.fillStyle = blockColour(name);
        context.fillRect(left, HEADING + row * (n + 1) - busy, width, busy);
      }
    }
    [context.font, context.textBaseline, context.fillStyle] = ["10px system-ui, sans-serif", "middle", "#8d94ad"];
    this.#blocks.forEach(([, name], n) => context.fillText(name, 10, HEADING + row * (n + 0.55)));
    const clocks = `clocks ${grouped(frame.start)} to ${grouped(frame.start + frame.cycles)}`;
    context.fillText(`${clocks}: busy in colour, blocked in grey, starved blank`, MARGIN, HEADING / 2 + 1);
    const job = frame.jobs[this.#selected];
    if (!job) return;
    const [left, right] = [this.#across(job.start), this.#across(job.start + job.cycles)];
    context.strokeStyle = "#fff";
    context.strokeRect(left, HEADING - 1, Math.max(right - left, 1), row * this.#blocks.length + 2);
  }
}
