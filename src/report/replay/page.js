/**
 * @typedef {"ring" | "refine" | "end"} Phase
 *
 * @typedef {object} Line One ring or route.
 * @property {string} points Base64 of x and y in turn, each 16 bits, little-endian, in steps of `Replay.quantum`.
 * @property {string} nodes The nodes of a ring, stored as the points are.
 *
 * @typedef {object} Frame
 * @property {Phase} phase
 * @property {number} step The rounds of that phase that were complete.
 * @property {string} label
 * @property {Line[]} lines
 *
 * @typedef {object} Curve A quantity by the rounds of one phase.
 * @property {string} id
 * @property {string} title
 * @property {string} unit
 * @property {Phase} phase
 * @property {number[]} steps In rising order.
 * @property {number[]} values
 *
 * @typedef {object} Layer Values that a system recorded on the cells.
 * @property {string} name
 * @property {number} low
 * @property {number} high
 * @property {string[]} levels Each is base64 of a byte for each cell: 0 for no value, else 1 at `low` to 255 at `high`.
 * @property {(number | null)[]} byFrame Which of the levels each frame has.
 *
 * @typedef {object} Pen How one of several rings or routes is told from the others.
 * @property {string} colour
 * @property {string} dashes
 *
 * @typedef {object} Replay
 * @property {Frame[]} frames The last is the finished route, which the picture already holds.
 * @property {Curve[]} curves
 * @property {Pen[]} pens One for each line, if any frame has several.
 * @property {string[]} cells The outline of each, stored as points are.
 * @property {Layer[]} layers
 * @property {number} quantum Picture units for each step of a stored coordinate.
 * @property {number} scale Picture units for each unit of length.
 * @property {boolean} metres Whether lengths are metres.
 */

const MOST_ZOOM = 60;
const PLAY_SECONDS = 12;
/** How many shades a layer of values has. */
const SHADES = 16;
/** The size of a plot, in the units of its own view box. */
const PLOT = { width: 300, height: 112, top: 10, bottom: 86, right: 294, letter: 6.4 };

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 */
function find(selector, type) {
  const element = document.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`the page has no ${selector}`);
  return element;
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Element} parent
 * @param {Tag} tag
 * @param {Record<string, string | number>} attributes
 */
function add(parent, tag, attributes = {}) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return parent.appendChild(element);
}

/**
 * @param {number} value
 * @param {number} digits
 */
function rounded(value, digits) {
  const size = Math.abs(value);
  if (size >= 1e9 || (size < 1e-4 && size > 0)) return value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e");
  return String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

/** @type {Replay} */
const replay = JSON.parse(find("#data", HTMLScriptElement).text);
const { frames, curves, pens, cells, layers, quantum, scale, metres } = replay;
const last = frames.length - 1;
const map = find("#map", HTMLElement);
const picture = find("#map > svg", SVGSVGElement);

/** Lets the user pan and zoom the picture, and keeps the scale bar true. */
function enablePanAndZoom() {
  const { width, height } = picture.viewBox.baseVal;
  const view = { x: width / 2, y: height / 2, zoom: 1 };
  /** Screen pixels for each picture unit. */
  const magnification = () => view.zoom * Math.min(map.clientWidth / width, map.clientHeight / height);

  function apply() {
    view.x = clamp(view.x, 0, width);
    view.y = clamp(view.y, 0, height);
    const [w, h] = [width / view.zoom, height / view.zoom];
    picture.setAttribute("viewBox", `${view.x - w / 2} ${view.y - h / 2} ${w} ${h}`);
    picture.style.setProperty("--shrink", String(Math.min(1 / magnification(), 1.3)));

    const pixels = scale * magnification();
    const power = 10 ** Math.floor(Math.log10(150 / pixels));
    const length = power * ([5, 2].find((factor) => factor * power * pixels <= 150) ?? 1);
    const unit = metres ? "m" : length === 1 ? "unit" : "units";
    find("#scale-bar", HTMLElement).style.width = `${length * pixels}px`;
    find("#scale-text", HTMLElement).textContent = `${rounded(length, 1)} ${unit}`;
  }

  /**
   * Zooms about a point, given in screen pixels from the middle of the map.
   * @param {number} factor
   */
  function zoom(factor, dx = 0, dy = 0) {
    const before = magnification();
    view.zoom = clamp(view.zoom * factor, 1, MOST_ZOOM);
    const shift = 1 / before - 1 / magnification();
    view.x += dx * shift;
    view.y += dy * shift;
    apply();
  }

  picture.addEventListener("wheel", (event) => {
    event.preventDefault();
    const box = map.getBoundingClientRect();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    zoom(Math.exp(-pixels / 400), event.x - box.x - box.width / 2, event.y - box.y - box.height / 2);
  });
  /** @type {PointerEvent | undefined} */
  let held;
  picture.addEventListener("pointerdown", (event) => {
    held = event;
    picture.setPointerCapture(event.pointerId);
  });
  picture.addEventListener("lostpointercapture", () => {
    held = undefined;
  });
  picture.addEventListener("pointermove", (event) => {
    if (held?.pointerId !== event.pointerId) return;
    view.x -= (event.x - held.x) / magnification();
    view.y -= (event.y - held.y) / magnification();
    held = event;
    apply();
  });
  find("#zoom-in", HTMLElement).addEventListener("click", () => zoom(2));
  find("#zoom-out", HTMLElement).addEventListener("click", () => zoom(0.5));
  find("#fit", HTMLElement).addEventListener("click", () => {
    Object.assign(view, { x: width / 2, y: height / 2, zoom: 1 });
    apply();
  });
  new ResizeObserver(apply).observe(map);
  apply();
}

/** Shows the name of the goal under the pointer at once, in place of the browser's slow tooltip. */
function enableNames() {
  const tip = find("#tip", HTMLElement);
  for (const title of picture.querySelectorAll(".goal > title")) {
    title.parentElement?.setAttribute("aria-label", title.textContent);
    title.remove();
  }
  picture.addEventListener("pointermove", (event) => {
    const goal = event.target instanceof Element ? event.target.closest(".goal") : null;
    const box = map.getBoundingClientRect();
    tip.hidden = !goal;
    tip.textContent = goal?.getAttribute("aria-label") ?? "";
    tip.style.left = `${Math.min(event.x - box.x + 14, box.width - tip.offsetWidth)}px`;
    tip.style.top = `${Math.max(event.y - box.y - 8 - tip.offsetHeight, 0)}px`;
  });
  picture.addEventListener("pointerleave", () => {
    tip.hidden = true;
  });
}

/** @param {string} base64 */
function bytesOf(base64) {
  return Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
}

/**
 * Stored points, each as an SVG path writes it.
 * @param {string} stored
 */
function decode(stored) {
  const bytes = new DataView(bytesOf(stored).buffer);
  const coordinate = (/** @type {number} */ offset) => (bytes.getUint16(offset, true) * quantum).toFixed(2);
  return Array.from({ length: bytes.byteLength / 4 }, (_, i) => `${coordinate(4 * i)},${coordinate(4 * i + 2)}`);
}

/** @returns {(index: number) => void} Draws the rings or routes of a frame over the map. */
function movingLines() {
  const group = add(picture, "g");
  return (index) => {
    const { phase, lines } = frames[index];
    document.body.dataset.phase = phase;
    group.setAttribute("class", `moving ${phase}`);
    group.replaceChildren();
    for (const [number, line] of lines.entries()) {
      const points = decode(line.points);
      const nodes = decode(line.nodes);
      if (points.length === 0) continue;
      const drawn = add(group, "g");
      drawn.style.color = pens[number]?.colour ?? "";
      drawn.style.setProperty("--dot", nodes.length > 400 ? "3.5" : "6");
      add(drawn, "path", { d: `M${points.join(" ")}`, "stroke-dasharray": pens[number]?.dashes ?? "" });
      add(drawn, "path", { class: "dots", d: nodes.map((node) => `M${node}h0`).join("") });
      if (pens.length > 0) {
        // The number tells the lines apart where the colour cannot.
        const [x, y] = points[Math.floor(points.length / 2)].split(",");
        add(drawn, "text", { x, y }).textContent = String(number + 1);
      }
    }
  };
}

/** @returns {(index: number) => void} Draws the cells of a frame under the goals, as the menu asks. */
function cellLayer() {
  const menu = find("#cells", HTMLSelectElement);
  const group = add(picture, "g", { class: "cells" });
  picture.querySelector(".goal, .route")?.before(group);
  const outlines = cells.map((cell) => `M${decode(cell).join(" ")}Z`);
  const shades = Array.from({ length: SHADES }, (_, shade) =>
    add(group, "path", { class: "shade", "fill-opacity": 0.06 + (0.64 * shade) / (SHADES - 1) }),
  );
  add(group, "path", { class: "outlines", d: outlines.join("") });
  for (const [index, layer] of layers.entries()) menu.add(new Option(layer.name, String(index)));
  menu.value = layers.length > 0 ? "0" : "hidden";

  let frame = last;
  function draw() {
    /** @type {Layer | undefined} */
    const layer = layers[Number(menu.value)];
    group.style.display = menu.value === "hidden" ? "none" : "";
    find("#ramp", HTMLElement).hidden = !layer;
    find("#low", HTMLElement).textContent = layer ? rounded(layer.low, 4) : "";
    find("#high", HTMLElement).textContent = layer ? rounded(layer.high, 4) : "";
    const paths = shades.map(() => "");
    const levels = bytesOf(layer?.levels[layer.byFrame[frame] ?? -1] ?? "");
    for (const [cell, level] of levels.entries()) {
      if (level > 0) paths[Math.floor(((level - 1) * SHADES) / 255)] += outlines[cell];
    }
    for (const [shade, d] of paths.entries()) shades[shade].setAttribute("d", d);
  }
  menu.addEventListener("change", draw);
  return (index) => {
    frame = index;
    draw();
  };
}

/**
 * Labels for some levels of a plot, with as many digits as keep them apart.
 * @param {number[]} levels
 */
function labelsOf(levels) {
  for (let digits = 4; ; digits++) {
    const labels = levels.map((level) => rounded(level, digits));
    if (digits === 9 || new Set(labels).size === labels.length) return labels;
  }
}

/**
 * Draws a curve with its axes. Pointing at it with a button held goes to the nearest frame.
 * @param {HTMLElement} figure
 * @param {Curve} curve
 * @param {(index: number) => void} goTo
 * @returns {(point: number) => void} Marks one of its points, or with -1 none.
 */
function plot(figure, { title, phase, steps, values }, goTo) {
  const { width, height, top, bottom, right } = PLOT;
  const low = Math.min(...values);
  const high = Math.max(...values);
  const isFlat = high - low <= 1e-7 * Math.abs(high);
  const levels = isFlat ? [low] : [low, (low + high) / 2, high];
  const labels = labelsOf(levels);
  const left = Math.max(48, 8 + PLOT.letter * Math.max(...labels.map((label) => label.length)));
  const own = [...frames.keys()].filter((index) => frames[index].phase === phase);
  // All curves of one phase have one axis.
  const end = Math.max(1, steps[steps.length - 1], ...own.map((index) => frames[index].step));
  const x = (/** @type {number} */ step) => left + ((right - left) * step) / end;
  const y = (/** @type {number} */ value) => bottom - (bottom - top) * (isFlat ? 0.5 : (value - low) / (high - low));
  const points = values.map((value, point) => `${x(steps[point])},${y(value)}`);

  const round = phase === "ring" ? "epoch" : "round";
  const svg = add(figure, "svg", { viewBox: `0 0 ${width} ${height}`, role: "img" });
  svg.setAttribute("aria-label", `${title} by ${round}`);
  for (const [index, level] of levels.entries()) {
    add(svg, "path", { class: "rule", d: `M${left},${y(level)}H${right}` });
    add(svg, "text", { x: left - 6, y: y(level) + 3, "text-anchor": "end" }).textContent = labels[index];
  }
  const axis = add(svg, "g", { class: "axis" });
  add(axis, "path", { class: "rule", d: `M${left},${bottom}v5M${right},${bottom}v5` });
  add(axis, "text", { x: left, y: bottom + 16, "text-anchor": "middle" }).textContent = "0";
  add(axis, "text", { x: (left + right) / 2, y: bottom + 16, "text-anchor": "middle" }).textContent = round;
  add(axis, "text", { x: right + 3, y: bottom + 16, "text-anchor": "end" }).textContent = String(end);
  add(svg, "path", { class: phase, d: `M${points.join(" ")}` });
  const cursor = add(svg, "path", { class: "rule" });
  const dot = add(svg, "path", { class: `dots ${phase}` });

  /** @param {PointerEvent} event */
  function scrub(event) {
    if (!event.buttons || own.length === 0) return;
    const box = svg.getBoundingClientRect();
    const away = (/** @type {number} */ index) =>
      Math.abs(x(frames[index].step) - ((event.x - box.x) / box.width) * width);
    goTo(own.reduce((nearest, index) => (away(index) < away(nearest) ? index : nearest)));
  }
  svg.addEventListener("pointerdown", scrub);
  svg.addEventListener("pointermove", scrub);

  return (point) => {
    cursor.setAttribute("d", point < 0 ? "" : `M${x(steps[point])},${top}V${bottom}`);
    dot.setAttribute("d", point < 0 ? "" : `M${points[point]}h0`);
  };
}

/**
 * The point of a curve that a frame shows, or -1 for none. The finished route shows the last.
 * @param {Curve} curve
 * @param {Frame} frame
 */
function pointAt({ phase, steps }, frame) {
  if (frame.phase === "end") return steps.length - 1;
  if (frame.phase !== phase) return -1;
  const exact = steps.indexOf(frame.step);
  return exact >= 0 ? exact : steps.filter((step) => step < frame.step).length - 1;
}

/**
 * Adds a curve to the side of the page.
 * @param {Curve} curve
 * @param {(index: number) => void} goTo
 * @returns {(index: number) => void} Shows its value in a frame.
 */
function figureOf(curve, goTo) {
  const figure = find("#curves", HTMLElement).appendChild(document.createElement("figure"));
  figure.id = curve.id;
  const output = document.createElement("output");
  figure.appendChild(document.createElement("figcaption")).append(curve.title, output);
  const mark = curve.values.length > 1 ? plot(figure, curve, goTo) : () => {};
  return (index) => {
    const point = pointAt(curve, frames[index]);
    output.textContent = point < 0 ? "–" : rounded(curve.values[point], 5) + curve.unit;
    mark(point);
  };
}

/** Ties the slider, the play button and the keys to the frames. It opens on the finished route. */
function enablePlayer() {
  const slider = find("#time", HTMLInputElement);
  const button = find("#play", HTMLButtonElement);
  const views = [cellLayer(), movingLines(), ...curves.map((curve) => figureOf(curve, goTo))];
  /** @type {ReturnType<typeof setInterval> | undefined} */
  let timer;

  /** @param {number} wanted */
  function show(wanted) {
    const index = clamp(wanted, 0, last);
    slider.valueAsNumber = index;
    find("#status", HTMLElement).textContent = frames[index].label;
    for (const view of views) view(index);
  }

  /** @param {number} index */
  function goTo(index) {
    clearInterval(timer);
    timer = undefined;
    button.textContent = "Play";
    show(index);
  }

  function toggle() {
    if (timer !== undefined) return goTo(slider.valueAsNumber);
    if (slider.valueAsNumber === last) show(0);
    button.textContent = "Pause";
    const advance = () => (slider.valueAsNumber + 1 < last ? show(slider.valueAsNumber + 1) : goTo(last));
    timer = setInterval(advance, Math.min((1000 * PLAY_SECONDS) / frames.length, 250));
  }

  slider.max = String(last);
  slider.addEventListener("input", () => goTo(slider.valueAsNumber));
  button.addEventListener("click", toggle);
  document.addEventListener("keydown", (event) => {
    if (event.target instanceof HTMLSelectElement) return;
    if (event.key === " " && !(event.target instanceof HTMLButtonElement)) toggle();
    else if (event.key === "ArrowLeft") goTo(slider.valueAsNumber - 1);
    else if (event.key === "ArrowRight") goTo(slider.valueAsNumber + 1);
    else return;
    event.preventDefault();
  });
  show(last);
}

enablePanAndZoom();
enableNames();
enablePlayer();
