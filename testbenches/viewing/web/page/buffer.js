// The frame buffer: its five views with their legends, zooming and picking.

import { HEIGHT, WIDTH } from "./api.js";
import { freshContext, make, part, swatch, withSwatches } from "./dom.js";

/**
 * @typedef {import("./api.js").Buffer} Buffer
 * @typedef {{paint: (pixel: number) => ArrayLike<number>, legend: [string, string][]}} View
 */

const FARTHEST = 0xffffff;
/** The colours of 1, 2, 4 and so on to 64. */
const HEAT = [[32, 16, 96], [32, 80, 192], [0, 168, 168], [96, 208, 48], [248, 208, 0], [240, 64, 16], [255, 255, 255]];

/** @param {number} count */
function heat(count) {
  if (count === 0) return [0, 0, 0];
  const octaves = Math.min(Math.log2(count), HEAT.length - 1);
  const [low, high] = [HEAT[Math.floor(octaves)], HEAT[Math.ceil(octaves)]];
  return low.map((channel, n) => channel + (high[n] - channel) * (octaves % 1));
}

/**
 * @param {(pixel: number) => number} count
 * @param {string} unit
 * @returns {View}
 */
function heatView(count, unit) {
  const colours = Array.from({ length: 65 }, (_, n) => heat(n));
  /** @type {(n: number) => [string, string]} */
  const entry = (n) => [`rgb(${colours[n].join(" ")})`, n === 64 ? `64 or more ${unit}` : String(n)];
  return { paint: (pixel) => colours[Math.min(count(pixel), 64)], legend: [0, 1, 2, 4, 8, 16, 32, 64].map(entry) };
}

/** @param {number} depth */
const spellDepth = (depth) => `0x${depth.toString(16).padStart(6, "0")}`;

/**
 * What was never cleared is zero, and would squeeze the rest into one grey.
 * @param {Buffer} buffer
 * @returns {View}
 */
function depthView({ depths }) {
  const isDrawn = (/** @type {number} */ depth) => depth > 0 && depth < FARTHEST;
  const drawn = depths.filter(isDrawn);
  const [least, most] = [drawn.reduce((a, b) => Math.min(a, b), FARTHEST), drawn.reduce((a, b) => Math.max(a, b), 0)];
  const grey = (/** @type {number} */ depth) => 255 - (215 * (depth - least)) / Math.max(most - least, 1);
  /** @type {[string, string][]} */
  const range = drawn.length ? [["#fff", `${spellDepth(least)}, the nearest`], ["#282828", spellDepth(most)]] : [];
  return {
    paint: (pixel) => (isDrawn(depths[pixel]) ? Array(3).fill(grey(depths[pixel])) : depths[pixel] ? [0, 0, 0] : [40, 50, 110]),
    legend: [...range, ["#000", "the far plane"], ["#28326e", "zero"]],
  };
}

/** @type {Record<string, (buffer: Buffer) => View>} */
const VIEWS = {
  colour: ({ colours }) => ({ paint: (pixel) => colours.subarray(4 * pixel, 4 * pixel + 3), legend: [] }),
  alpha: ({ colours }) => ({
    paint: (pixel) => Array(3).fill(colours[4 * pixel + 3]),
    legend: [["#000", "0"], ["#808080", "128"], ["#fff", "255, or a format with no alpha"]],
  }),
  depth: depthView,
  overdraw: ({ costs }) => heatView((pixel) => costs[2 * pixel], "fragments"),
  clocks: ({ costs }) => heatView((pixel) => costs[2 * pixel + 1], "clocks for a quad"),
};

export const VIEW_NAMES = Object.keys(VIEWS);

export class BufferView {
  #canvas = /** @type {HTMLCanvasElement} */ (part("buffer"));
  #picture = new OffscreenCanvas(WIDTH, HEIGHT);
  /** @type {Buffer | undefined} */
  #buffer;
  /** @type {[number, number] | undefined} */
  #picked;
  /** The size of a pixel, and where the buffer's corner is. Until the user moves it, it fits. */
  #place = { scale: 1, left: 0, top: 0, fits: true };

  /** @param {(pixel: [number, number]) => void} pick */
  constructor(pick) {
    const canvas = this.#canvas;
    let dragged = 0;
    canvas.onpointerdown = (event) => {
      dragged = 0;
      canvas.setPointerCapture(event.pointerId);
    };
    canvas.onpointermove = (event) => {
      if (event.buttons) dragged += Math.abs(event.movementX) + Math.abs(event.movementY);
      if (event.buttons && dragged > 4) this.#move(1, event.movementX, event.movementY);
      this.#describe(this.#pixelAt(event));
    };
    canvas.onclick = (event) => {
      const pixel = this.#pixelAt(event);
      if (pixel && dragged <= 4) pick(pixel);
    };
    canvas.onwheel = (event) => {
      event.preventDefault();
      this.zoom(event.deltaY < 0 ? 1.25 : 0.8, event.offsetX, event.offsetY);
    };
    new ResizeObserver(() => this.#draw()).observe(canvas);
  }

  /**
   * @param {Buffer} buffer
   * @param {string} name
   */
  show(buffer, name) {
    const { paint, legend } = VIEWS[name](buffer);
    const image = new ImageData(WIDTH, HEIGHT);
    image.data.fill(255);
    for (let pixel = 0; pixel < WIDTH * HEIGHT; pixel++) image.data.set(paint(pixel), 4 * pixel);
    this.#picture.getContext("2d")?.putImageData(image, 0, 0);
    part("legend").replaceChildren(...legend.map(([colour, meaning]) => make("span", {}, swatch(colour), meaning)));
    this.#buffer = buffer;
    this.mark(this.#picked);
  }

  /** @param {[number, number] | undefined} pixel */
  mark(pixel) {
    this.#picked = pixel;
    this.#describe(pixel);
    this.#draw();
  }

  fit() {
    this.#place.fits = true;
    this.#draw();
  }

  /**
   * About a point of the canvas, which is by default the marked pixel or the middle.
   * @param {number} factor
   * @param {number} [x]
   * @param {number} [y]
   */
  zoom(factor, x, y) {
    const { scale, left, top } = this.#place;
    const [column, row] = this.#picked ?? [WIDTH / 2, HEIGHT / 2];
    const limited = Math.min(Math.max(scale * factor, 0.25), 96) / scale;
    const about = [x === undefined ? (column + 0.5) * scale : x - left, y === undefined ? (row + 0.5) * scale : y - top];
    this.#move(limited, about[0] * (1 - limited), about[1] * (1 - limited));
  }

  /**
   * @param {number} factor
   * @param {number} right
   * @param {number} down
   */
  #move(factor, right, down) {
    const { scale, left, top } = this.#place;
    this.#place = { scale: scale * factor, left: left + right, top: top + down, fits: false };
    this.#draw();
  }

  /**
   * @param {MouseEvent} event
   * @returns {[number, number] | undefined}
   */
  #pixelAt({ offsetX, offsetY }) {
    const { scale, left, top } = this.#place;
    const [x, y] = [Math.floor((offsetX - left) / scale), Math.floor((offsetY - top) / scale)];
    return x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT ? [x, y] : undefined;
  }

  /** @param {[number, number] | undefined} pixel */
  #describe(pixel) {
    if (!pixel || !this.#buffer) return part("hover").replaceChildren();
    const [{ colours, depths, costs }, n] = [this.#buffer, pixel[1] * WIDTH + pixel[0]];
    const colour = Array.from(colours.subarray(4 * n, 4 * n + 4), (channel) => channel.toString(16).padStart(2, "0")).join("");
    part("hover").replaceChildren(...withSwatches(`${pixel} #${colour}, depth ${spellDepth(depths[n])}, overdraw ${costs[2 * n]}, clocks ${costs[2 * n + 1]}`));
  }

  #draw() {
    const [context, { clientWidth, clientHeight }] = [freshContext(this.#canvas), this.#canvas];
    if (this.#place.fits) {
      const scale = Math.min((clientWidth - 16) / WIDTH, (clientHeight - 16) / HEIGHT);
      this.#place = { scale, left: (clientWidth - scale * WIDTH) / 2, top: (clientHeight - scale * HEIGHT) / 2, fits: true };
    }
    const { scale, left, top } = this.#place;
    context.imageSmoothingEnabled = scale < 2;
    context.drawImage(this.#picture, left, top, scale * WIDTH, scale * HEIGHT);
    context.strokeStyle = "#2a2f44";
    context.strokeRect(left - 0.5, top - 0.5, scale * WIDTH + 1, scale * HEIGHT + 1);
    if (!this.#picked) return;
    const [x, y, side] = [left + (this.#picked[0] + 0.5) * scale, top + (this.#picked[1] + 0.5) * scale, Math.max(scale + 2, 10)];
    for (const [colour, width] of /** @type {const} */ ([["#000", 4], ["#fff", 2]])) {
      [context.strokeStyle, context.lineWidth] = [colour, width];
      context.strokeRect(x - side / 2, y - side / 2, side, side);
    }
  }
}
