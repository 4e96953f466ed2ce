/**
 * @typedef {object} Frame
 * @property {"ring" | "refine"} phase
 * @property {string} label
 * @property {number} length
 * @property {number | null} [gain]
 * @property {string} points Base64 of x and y in turn, each 16 bits, little-endian, in steps of `Replay.quantum`.
 * @property {string} nodes The nodes of the ring, stored as the points are.
 *
 * @typedef {object} Replay
 * @property {Frame[]} frames The last is the finished route, which the picture already holds.
 * @property {number} quantum Picture units for each step of a stored coordinate.
 * @property {number} scale Picture units for each unit of length.
 * @property {boolean} degrees Whether lengths are metres.
 */

const MOST_ZOOM = 60;
const PLAY_SECONDS = 12;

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
  return String(Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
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
const { frames, quantum, scale, degrees } = JSON.parse(find("#data", HTMLScriptElement).text);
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
    const unit = degrees ? "m" : length === 1 ? "unit" : "units";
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

/**
 * The points of a frame, each as an SVG path writes it.
 * @param {string} stored
 */
function decode(stored) {
  const bytes = new DataView(Uint8Array.from(atob(stored), (letter) => letter.charCodeAt(0)).buffer);
  const coordinate = (/** @type {number} */ offset) => (bytes.getUint16(offset, true) * quantum).toFixed(2);
  return Array.from({ length: bytes.byteLength / 4 }, (_, i) => `${coordinate(4 * i)},${coordinate(4 * i + 2)}`);
}

/** @returns {(index: number) => void} Draws the ring or route of a frame over the map. */
function movingRoute() {
  const group = add(picture, "g");
  const [line, dots] = [add(group, "path"), add(group, "path", { class: "dots" })];
  return (index) => {
    const [points, nodes] = [decode(frames[index].points), decode(frames[index].nodes)];
    map.classList.toggle("underway", index < last);
    group.setAttribute("class", `moving ${frames[index].phase}`);
    group.style.setProperty("--dot", nodes.length > 400 ? "3.5" : "6");
    line.setAttribute("d", points.length ? `M${points.join(" ")}` : "");
    dots.setAttribute("d", nodes.map((node) => `M${node}h0`).join(""));
  };
}

/**
 * Plots one measure against the frames of one phase. Pointing at the plot with a button held goes to that frame.
 * @param {string} id The figure to plot in.
 * @param {Frame["phase"]} phase
 * @param {"length" | "gain"} measure
 * @param {(index: number) => void} goTo
 * @returns {(index: number) => void} Marks a frame on the plot.
 */
function curve(id, phase, measure, goTo) {
  const figure = find(`#${id}`, HTMLElement);
  const first = frames.findIndex((frame) => frame.phase === phase);
  const values = frames.filter((frame) => frame.phase === phase).map((frame) => frame[measure] ?? 0);
  figure.hidden = values.length < 2;
  if (figure.hidden) return () => {};

  const [low, high, steps] = [Math.min(...values), Math.max(...values), values.length - 1];
  const [left, right, top, bottom] = [48, 294, 10, 86];
  const x = (/** @type {number} */ step) => left + ((right - left) * step) / steps;
  const y = (/** @type {number} */ value) =>
    bottom - (bottom - top) * (high - low > 1e-6 * high ? (value - low) / (high - low) : 0.5);
  const points = values.map((value, step) => `${x(step)},${y(value)}`);

  const plot = add(figure, "svg", { viewBox: "0 0 300 96", role: "img", "aria-label": `${measure} by frame` });
  for (const value of y(low) === y(high) ? [low] : [low, (low + high) / 2, high]) {
    add(plot, "path", { class: "rule", d: `M${left},${y(value)}H${right}` });
    add(plot, "text", { x: left - 6, y: y(value) + 3 }).textContent = rounded(value, 4);
  }
  add(plot, "path", { class: phase, d: `M${points.join(" ")}` });
  const [cursor, dot] = [add(plot, "path", { class: "rule" }), add(plot, "path", { class: `dots ${phase}` })];

  /** @param {PointerEvent} event */
  function scrub(event) {
    const box = plot.getBoundingClientRect();
    const across = (((event.x - box.x) / box.width) * 300 - left) / (right - left);
    if (event.buttons) goTo(first + Math.round(clamp(across, 0, 1) * steps));
  }
  plot.addEventListener("pointerdown", scrub);
  plot.addEventListener("pointermove", scrub);

  return (index) => {
    const step = index - first;
    const shown = step in values;
    cursor.setAttribute("d", shown ? `M${x(step)},${top}V${bottom}` : "");
    dot.setAttribute("d", shown ? `M${points[step]}h0` : "");
    const unit = measure === "length" && degrees ? " m" : "";
    find(`#${id} output`, HTMLElement).textContent = shown ? rounded(values[step], 5) + unit : "–";
  };
}

/** Ties the slider, the play button and the keys to the frames. It opens on the finished route. */
function enablePlayer() {
  const slider = find("#time", HTMLInputElement);
  const button = find("#play", HTMLButtonElement);
  const views = [
    movingRoute(),
    curve("ring", "ring", "length", goTo),
    curve("gain", "ring", "gain", goTo),
    curve("length", "refine", "length", goTo),
  ];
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
