// The list of a frame's draws and copies. Only the rows in sight exist, since a frame may have thousands.

import { blockColour, grouped, make, part } from "./dom.js";

/** @typedef {import("./api.js").Job} Job */

const ROW = 24;

export class JobList {
  #list = part("jobs");
  #rows = make("div");
  /** @type {Job[]} */
  #jobs = [];
  #selected = 0;
  #choose;

  /** @param {(index: number) => void} choose */
  constructor(choose) {
    this.#choose = choose;
    this.#list.append(this.#rows);
    this.#list.onscroll = () => this.#draw();
    new ResizeObserver(() => this.#draw()).observe(this.#list);
  }

  /**
   * @param {Job[]} jobs
   * @param {number} selected
   */
  show(jobs, selected) {
    [this.#jobs, this.#selected] = [jobs, selected];
    this.#rows.style.height = `${ROW * jobs.length}px`;
    const { scrollTop, clientHeight } = this.#list;
    this.#list.scrollTop = Math.min(Math.max(scrollTop, ROW * (selected + 2) - clientHeight), ROW * (selected - 1));
    this.#draw();
  }

  #draw() {
    const first = Math.floor(this.#list.scrollTop / ROW);
    const longest = this.#jobs.reduce((most, job) => Math.max(most, job.cycles), 1);
    const inSight = this.#jobs.slice(first, first + Math.ceil(this.#list.clientHeight / ROW) + 1);
    this.#rows.replaceChildren(...inSight.map((job, n) => this.#row(job, first + n, longest)));
  }

  /**
   * @param {Job} job
   * @param {number} index
   * @param {number} longest
   */
  #row(job, index, longest) {
    const limit = make("span", {}, job.limit ?? "");
    limit.style.color = blockColour(job.limit ?? "");
    const row = make(
      "div",
      {
        className: job.draw === undefined ? "job copy" : "job",
        role: "option",
        ariaSelected: String(index === this.#selected),
        title: `${grouped(job.vertices)} vertices, ${grouped(job.quads)} quads, from clock ${grouped(job.start)}`,
        onclick: () => this.#choose(index),
      },
      make("span", {}, job.draw === undefined ? job.kind : `draw ${job.draw}`),
      limit,
      make("span", {}, grouped(job.cycles)),
    );
    row.style.top = `${ROW * index}px`;
    row.style.setProperty("--share", `${(100 * job.cycles) / longest}%`);
    return row;
  }
}
