// What the server says.

/**
 * @typedef {{draw?: number, copy?: number}} JobName
 * @typedef {JobName & {kind: string, start: number, cycles: number, limit: string | null, vertices: number, quads: number}} Job
 * @typedef {{input: string, blocks: string[], cycles: number[], warnings: string[]}} Overview
 * @typedef {{frame: number, start: number, cycles: number, limits: [string, number][], jobs: Job[],
 *   window_ends: number[], activity: [number, number][][]}} Frame
 * @typedef {{block: string, clock: number | null, text: string}} Step
 * @typedef {{fate: string, headline: string, steps: Step[], draw?: number, window?: [number, number]}} PixelEvent
 * @typedef {{space: string, name: string, set_by: string, fields: {name: string, value: string}[]}} Register
 * @typedef {{command: string, offset: number, stages: {sources: string, colour: string, alpha: string}[],
 *   textures: {map: number, text: string}[], pictures: string[], registers: Register[],
 *   vertexCount: number, vertices: [string, string][]}} State
 * @typedef {{colours: Uint8Array, depths: Uint32Array, costs: Uint16Array}} Buffer
 */

export const WIDTH = 640;
export const HEIGHT = 528;

/**
 * @param {string} name
 * @param {Record<string, number | undefined>} numbers
 */
export function address(name, numbers) {
  const given = Object.entries(numbers).filter(([, value]) => value !== undefined);
  return `${name}?${new URLSearchParams(given.map(([key, value]) => [key, String(value)]))}`;
}

/**
 * @param {string} name
 * @param {Record<string, number | undefined>} numbers
 */
async function ask(name, numbers = {}) {
  const response = await fetch(address(name, numbers)).catch(() => {
    throw new Error("gxsim view has ended");
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/** @param {JobName} job */
export const named = ({ draw, copy }) => ({ draw, copy });

/** @returns {Promise<Overview>} */
export const getOverview = async () => (await ask("overview")).json();

/**
 * @param {JobName | {frame: number}} which
 * @returns {Promise<Frame>}
 */
export const getFrame = async (which) => (await ask("frame", which)).json();

/**
 * @param {JobName} job
 * @returns {Promise<State>}
 */
export const getState = async (job) => (await ask("state", named(job))).json();

/**
 * @param {number} frame
 * @param {[number, number]} pixel
 * @returns {Promise<PixelEvent[]>}
 */
export const getHistory = async (frame, [x, y]) => (await ask("pixel", { frame, x, y })).json();

/**
 * @param {JobName} job
 * @returns {Promise<Buffer>}
 */
export async function getBuffer(job) {
  const bytes = await (await ask("buffer", named(job))).arrayBuffer();
  const pixels = WIDTH * HEIGHT;
  return {
    colours: new Uint8Array(bytes, 0, 4 * pixels),
    depths: new Uint32Array(bytes, 4 * pixels, pixels),
    costs: new Uint16Array(bytes, 8 * pixels, 2 * pixels),
  };
}
