// Uses the page in a headless Chromium, as a person would. GXSIM names the command, and CHROMIUM the browser.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";

import puppeteer from "puppeteer-core";

const GXSIM = process.env.GXSIM ?? "gxsim";
const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";

function newFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), "gxsim-page-"));
  t.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Opens an input's page. The test fails if the page throws, or asks any other server for anything. */
async function open(t, input, place = "") {
  const server = spawn(GXSIM, ["view", input], { stdio: ["ignore", "pipe", "ignore"] });
  t.after(() => server.kill());
  const [link] = await once(createInterface(server.stdout), "line");
  // Chromium's sandbox does not start for root, as whom CI may run.
  const browser = await puppeteer.launch({ executablePath, args: ["--no-sandbox"], defaultViewport: { width: 1400, height: 900 } });
  t.after(() => browser.close());
  const [page, faults] = [await browser.newPage(), []];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url().startsWith(link) || faults.push(request.url()));
  t.after(() => assert.deepEqual(faults, []));
  await page.goto(link + place);
  await page.waitForFunction(() => document.title.endsWith(" in gxsim"));
  return page;
}

async function textOf(page, selector) {
  await page.waitForSelector("body:not(.waiting)");
  return page.$eval(selector, (element) => element.textContent);
}

async function download(page, name, folder) {
  const session = await page.browser().target().createCDPSession();
  await session.send("Browser.setDownloadBehavior", { behavior: "allow", downloadPath: folder, eventsEnabled: true });
  const ended = new Promise((resolve) => session.on("Browser.downloadProgress", ({ state }) => state === "inProgress" || resolve(state)));
  await page.click(`.current a[download="${name}"]`);
  assert.equal(await ended, "completed");
  return join(folder, name);
}

test("a draw is stepped to, and a click gives a pixel's history and its waveform", async (t) => {
  const [page, folder] = [await open(t, "demo:cube", "#draw=0"), newFolder(t)];
  assert.match(await textOf(page, "[aria-selected=true]"), /^draw 0/);
  await page.keyboard.press("ArrowDown");
  assert.match(await textOf(page, "[aria-selected=true]"), /^draw 1/);

  await page.click("#buffer");
  const history = await textOf(page, ".current");
  const pixel = new URLSearchParams(new URL(page.url()).hash.slice(1)).get("pixel");
  const { stored, draw } = JSON.parse(execFileSync(GXSIM, ["pixel", "demo:cube", pixel, "--json"])).fragments.at(-1);
  assert.equal(draw, 1);
  assert.match(history, new RegExp(`^Draw 1 written, and leaves #${stored}.*tx.filter.*tev.combiner.*pe.blend`));

  const dump = execFileSync("fst2vcd", [await download(page, "pixel.fst", folder)], { maxBuffer: 1 << 28 }).toString();
  assert.ok(dump.includes(parseInt(stored.slice(0, 6), 16).toString(2)), "the stored colour is in the waveform");
  const layout = readFileSync(await download(page, "pixel.gtkw", folder), "utf8");
  assert.match(layout, /\[dumpfile\] "\.\/pixel\.fst"/);
  assert.match(layout, /gx\.efb\./);
});

test("a link names a draw, a pixel, a view and a tab", async (t) => {
  const page = await open(t, "demo:cube", "#draw=1&pixel=320,240&view=depth&tab=state");
  assert.match(await textOf(page, "#panel"), /texture \* raster.*z_mode/);
  assert.equal(await textOf(page, "#views [aria-pressed=true]"), "Depth");
  await page.click("#tabs button:nth-child(3)");
  await page.waitForFunction(() => document.querySelector("figure img")?.naturalWidth === 128);
  await page.click("#tabs button:nth-child(1)");
  assert.equal(await textOf(page, "#panel h2"), "Pixel 320, 240");
});

test("a file's name stays text, and a draw that does not exist gets the range that does", async (t) => {
  const input = join(newFolder(t), "<img src=x>.dff");
  execFileSync(GXSIM, ["asm", "demo:cube", "-o", input]);
  const page = await open(t, input, "#draw=7");
  assert.equal(await textOf(page, "#input"), input);
  assert.equal(await textOf(page, "#message"), "there is no draw 7: the draws are 0 to 1");
});
