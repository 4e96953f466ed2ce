// Drives the replay page in headless Chromium. Run `cargo build --bins --examples` first, then `npm ci` and `npm test` here.
// CHROMIUM and RINGROUTE name the two programs, if they are not in the usual places.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const root = fileURLToPath(new URL("../..", import.meta.url));
const program = process.env.RINGROUTE ?? resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "debug/ringroute");
const folder = mkdtempSync(join(tmpdir(), "ringroute-"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
});
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/**
 * Plans a route and hands its replay to `use`. The page must raise no error and fetch nothing.
 * @param {string[]} args
 * @param {(page: Page, solution: { length: number }, bytes: number) => Promise<void>} use
 */
async function withReplay(args, use, planner = program) {
  const file = join(folder, "replay.html");
  const printed = execFileSync(planner, ["run", ...args, "--json", "--out", file], { cwd: root, encoding: "utf8" });
  const page = await browser.newPage({ viewport: { width: 1400, height: 850 } });
  const address = pathToFileURL(file).href;
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.on("request", (request) => request.url() === address || faults.push(request.url()));
  await page.goto(address);
  await use(page, JSON.parse(printed), statSync(file).size);
  await page.close();
  assert.deepEqual(faults, []);
}

/**
 * The box that an element takes on the screen.
 * @param {Page} page
 * @param {string} selector
 */
async function boxOf(page, selector) {
  const box = await page.locator(selector).first().boundingBox();
  assert.ok(box, selector);
  return { ...box, middleX: box.x + box.width / 2, middleY: box.y + box.height / 2 };
}

const office = ["scenes/office.ron", "--preset", "alternate-goal"];

test("it opens on the final route, and scrubs back to a ring whose gain falls", () =>
  withReplay([...office, "--profile"], async (page) => {
    assert.equal(await page.textContent("#status"), "Final route");
    assert.match(await page.innerText("aside"), /decay_gain[\s\S]*engine overhead/);
    assert.ok(await page.isVisible(".route"));

    const ringAt = async (/** @type {string} */ frame) => {
      await page.fill("#time", frame);
      return { ...(await boxOf(page, "#map .moving")), gain: Number(await page.textContent("#gain output")) };
    };
    const [early, late] = [await ringAt("0"), await ringAt("10")];
    assert.match(await page.innerText("#status"), /^Ring, epoch \d+$/);
    assert.ok(await page.isHidden(".route"));
    assert.ok(late.width > early.width && late.gain < early.gain);
  }));

test("it plays, pauses and steps through the refinement", () =>
  withReplay(["scenes/office.ron"], async (page, solution) => {
    assert.equal(Number(await page.textContent("#length output")), Number(solution.length.toPrecision(5)));
    const frame = async () => Number(await page.inputValue("#time"));
    await page.keyboard.press("ArrowLeft");
    assert.match(await page.innerText("#status"), /^Refinement/);
    const [moving, { width }] = [await boxOf(page, "#map .moving"), await boxOf(page, "#map")];
    assert.ok(moving.width > width / 2);

    await page.keyboard.press("ArrowRight");
    await page.click("#play");
    await page.waitForFunction(() => Number(document.querySelector("input")?.value) >= 2);
    await page.click("#play");
    assert.equal(await page.textContent("#play"), "Play");
    const paused = await frame();
    await page.keyboard.press("ArrowRight");
    assert.equal(await frame(), paused + 1);
  }));

test("the wheel zooms about the pointer, dragging pans, and Fit undoes both", () =>
  withReplay(office, async (page) => {
    const goal = () => boxOf(page, '.goal[aria-label="Servers"]');
    const near = (/** @type {number} */ a, /** @type {number} */ b) => assert.ok(Math.abs(a - b) < 4, `${a}, ${b}`);
    const [fitted, scale] = [await goal(), await page.textContent("#scale-text")];
    await page.mouse.move(fitted.middleX, fitted.middleY);
    await page.mouse.wheel(0, -500);
    await page.waitForFunction((before) => document.querySelector("#scale-text")?.textContent !== before, scale);
    const zoomed = await goal();
    assert.ok(zoomed.width > 2 * fitted.width);
    near(zoomed.middleX, fitted.middleX);

    await page.mouse.down();
    await page.mouse.move(fitted.middleX + 80, fitted.middleY);
    await page.mouse.up();
    near((await goal()).middleX, zoomed.middleX + 80);
    await page.click("#fit");
    assert.deepEqual(await goal(), fitted);
  }));

test("the finished watchman route shades what it sees and marks the rest", () =>
  withReplay(["scenes/starter/scene.ron", "--watch", "5", "--coverage", "0.9", "--preset", "fast"], async (page) => {
    assert.match(await page.innerText(".key"), /seen\s+unseen/);
    assert.ok(await page.isVisible(".coverage"));
    assert.ok((await boxOf(page, ".coverage path:last-child")).width > 0);
    await page.fill("#time", "0");
    assert.ok(await page.isHidden(".coverage"));
  }));

test("pointing at a goal shows its name, as text", () => {
  const name = "</script><img src=x> {{data}} & Café";
  const goals = join(folder, "{{script}} <i>.csv");
  writeFileSync(goals, `name,x,y,radius\n${name},0,0,3\nb,20,0,1\nc,10,9,1\n`);
  return withReplay([goals], async (page) => {
    assert.ok(await page.isHidden("#tip"));
    await page.hover(".goal");
    assert.equal(await page.innerText("#tip"), name);
    assert.equal(await page.innerText("h1"), "{{script}} <i>");
    assert.equal(await page.locator("img, i").count(), 0);
  });
});

test("a thousand goals take under 5 MB, and every frame draws", () => {
  const goals = join(folder, "many.csv");
  const rows = Array.from({ length: 1000 }, (_, i) => `stop ${i},${(i * 618.034) % 1000},${i * 0.6},3`);
  writeFileSync(goals, `name,x,y,radius\n${rows.join("\n")}\n`);
  return withReplay([goals, "--preset", "fast"], async (page, _, bytes) => {
    assert.ok(bytes < 5e6, `${bytes} bytes`);
    assert.equal(await page.locator(".goal").count(), 1000);
    for (let frame = Number(await page.inputValue("#time")) - 1; frame >= 0; frame--) {
      await page.keyboard.press("ArrowLeft");
      assert.match((await page.getAttribute("#map .moving path", "d")) ?? "", /^M[\d., ]+$/);
    }
  });
});

test("what a plug-in records becomes a curve by epoch, and shades the cells", () => {
  /** @param {Page} page */
  const use = async (page) => {
    const shaded = () => page.evaluate(() => [...document.querySelectorAll(".shade")].map((it) => it.outerHTML).join());
    assert.match(await page.innerText("#quantity-0 figcaption"), /^Most wins of a node/);
    assert.match((await page.textContent("#quantity-0 .axis")) ?? "", /^0epoch\d+$/);
    assert.match(await page.innerText(".key"), /ring and nodes[\s\S]*route[\s\S]*goal/);
    const late = await shaded();
    await page.fill("#time", "1");
    assert.equal(await page.textContent("#quantity-0 output"), "1");
    assert.match(await shaded(), /d="M/);
    assert.notEqual(await shaded(), late);
    await page.selectOption("#cells", "hidden");
    assert.ok(await page.isHidden(".cells"));
  };
  return withReplay(["examples/custom_adaptation.ron"], use, join(program, "../examples/custom_adaptation"));
});

test("the labels of the axes fit their plots, however long the numbers", () => {
  const goals = join(folder, "far.csv");
  const rows = Array.from({ length: 30 }, (_, i) => `${((i * 618) % 1000) * 3e4},${i * 1e6}`);
  writeFileSync(goals, `x,y\n${rows.join("\n")}\n`);
  return withReplay([goals], async (page) => {
    const frame = await boxOf(page, "figure svg");
    const labels = await page.locator("figure text").all();
    assert.ok(labels.length >= 6);
    for (const label of labels) {
      const box = await label.boundingBox();
      assert.ok(box && box.x >= frame.x && box.x + box.width <= frame.x + frame.width, await label.innerHTML());
    }
  });
});

test("each route of a fleet moves in the colour that it has in the end", () =>
  withReplay(["scenes/office.ron", "--preset", "fast", "--vehicles", "5"], async (page) => {
    const strokes = (/** @type {string} */ selector) =>
      page.locator(selector).evaluateAll((paths) => paths.map((path) => getComputedStyle(path).stroke));
    const final = await strokes("#map .route path");
    await page.keyboard.press("ArrowLeft");
    const moving = await strokes("#map .moving path:not(.dots)");
    assert.ok(moving.length > 2);
    assert.equal(new Set(moving).size, moving.length);
    assert.ok(moving.every((colour) => final.includes(colour)));
  }));
