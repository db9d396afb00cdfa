// Builds elements. Text always goes in as text, so nothing from a log can become markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<Omit<HTMLElementTagNameMap[Tag], "style">>} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export function part(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no ${id}`);
  return element;
}

/** @param {string} colour */
export function swatch(colour) {
  const square = make("span", { className: "swatch" });
  square.style.background = colour;
  return square;
}

/**
 * Text with a swatch before each #rrggbbaa.
 * @param {string} text
 */
export function withSwatches(text) {
  return text
    .split(/(#[0-9a-f]{8})/)
    .map((piece, n) => (n % 2 ? make("span", { className: "colour" }, swatch(piece.slice(0, 7)), piece) : piece));
}

/**
 * A row of buttons of which one is pressed.
 * @param {HTMLElement} row
 * @param {string[]} names
 * @param {string} pressed
 * @param {(name: string) => void} choose
 */
export function showTabs(row, names, pressed, choose) {
  const button = (/** @type {string} */ name) =>
    make("button", { ariaPressed: String(name === pressed), onclick: () => choose(name) }, name[0].toUpperCase() + name.slice(1));
  row.replaceChildren(...names.map(button));
}

/**
 * Makes a canvas as fine as the screen, and gives a context whose units are CSS pixels.
 * @param {HTMLCanvasElement} canvas
 */
export function freshContext(canvas) {
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const context = canvas.getContext("2d");
  if (!context) throw new Error("this browser cannot draw");
  context.scale(devicePixelRatio, devicePixelRatio);
  return context;
}

/** @type {Record<string, number>} */
const HUES = { cp: 205, vcache: 190, mem: 20, pi: 230, xf: 160, su: 130, ras: 95, tx: 320, tev: 260, pe: 355, copy: 42 };

/**
 * The colour of a block, by its group.
 * @param {string} block
 */
export function blockColour(block) {
  const hue = HUES[block.split(".")[0]];
  return hue === undefined ? "#8d94ad" : `hsl(${hue} 75% ${68 + (block.length % 3) * 6}%)`;
}

/** @param {number} number */
export function grouped(number) {
  return number.toLocaleString("en");
}
