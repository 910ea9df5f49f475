/** What is drawn over the flow, in CSS pixels. It goes on the canvas, so that a saved picture has it too. */
import { short } from "../format.ts";
import type { Frame } from "../messages.ts";
import { toPixels, toWorld, transform, type Point, type Viewport } from "../render/camera.ts";
import { axesOf, projected, projection, type Bearing, type Orbit } from "../render/orbit.ts";
import { quantity } from "../render/quantities.ts";
import { ticks } from "../render/scale.ts";
import type { Skin } from "../render/skin.ts";

type Context = CanvasRenderingContext2D;

/** The same in both themes, since they lie on the flow's colours. */
const INK = {
  text: "#fff",
  shade: "rgb(12 16 24 / 0.66)",
  body: "#e9edf2",
  edge: "#11161d",
  streamline: "rgb(255 255 255 / 0.7)",
};
const ARROW = { length: 6, spread: 0.45 };
const FONT = "11px system-ui, sans-serif";
const LEGEND = { margin: 8, width: 68, top: 28, bar: 12, mostHeight: 220 };
const TICK = { length: 5, spacing: 70, clear: 26 };
const TRIAD = { size: 84, arm: 24, label: 33 };

export function drawBody(context: Context, viewport: Viewport, outline: readonly Point[]): void {
  const matrix = toPixels(viewport);
  context.beginPath();
  for (const point of outline) context.lineTo(...transform(matrix, point));
  Object.assign(context, { fillStyle: INK.body, strokeStyle: INK.edge, lineWidth: 1, lineJoin: "round" });
  context.fill();
  context.stroke();
}

/** A wing that has no flow yet: its planform, and then its sections. */
export function drawWireframe(context: Context, viewport: Viewport & { orbit?: Orbit }, skin: Skin): void {
  const { width, height } = viewport;
  const [tail, nose] = [skin[0], skin[skin.length >> 1]];
  Object.assign(context, { fillStyle: INK.body, strokeStyle: INK.edge, lineWidth: 1, lineJoin: "round" });
  for (const nodes of [
    [...tail, ...nose.toReversed(), tail[0]],
    ...tail.map((_, k) => skin.map((run) => run[k])),
  ]) {
    const clip = projected(Float32Array.from(nodes.flat()), projection(viewport, [0, 0, 0]));
    context.beginPath();
    nodes.forEach((_, n) =>
      context.lineTo((width / 2) * (1 + clip[3 * n]), (height / 2) * (1 - clip[3 * n + 1])),
    );
    context.fill();
    context.stroke();
  }
}

/** Each has an arrowhead halfway along. */
export function drawStreamlines(context: Context, lines: readonly (readonly Point[])[]): void {
  context.beginPath();
  for (const line of lines) {
    context.moveTo(...line[0]);
    for (const point of line) context.lineTo(...point);
    const [[x, y], before] = [line[line.length >> 1], line[(line.length >> 1) - 1]];
    const back = Math.atan2(before[1] - y, before[0] - x);
    for (const angle of [back - ARROW.spread, back + ARROW.spread]) {
      context.moveTo(x, y);
      context.lineTo(x + ARROW.length * Math.cos(angle), y + ARROW.length * Math.sin(angle));
    }
  }
  Object.assign(context, { strokeStyle: INK.streamline, lineWidth: 1, lineJoin: "round" });
  context.stroke();
}

/** Lengths in the shape's units, along the bottom and left edges. */
export function drawAxes(context: Context, viewport: Viewport): void {
  const { width, height } = viewport;
  const matrix = toPixels(viewport);
  const [left, bottom] = transform(toWorld(viewport), [0, height]);
  const [right, top] = transform(toWorld(viewport), [width, 0]);
  context.save();
  Object.assign(context, { font: FONT, fillStyle: INK.text, shadowColor: INK.edge, shadowBlur: 3 });
  Object.assign(context, { textAlign: "center", textBaseline: "bottom" });
  for (const value of ticks(left, right, width / TICK.spacing)) {
    const [x] = transform(matrix, [value, 0]);
    if (x < TICK.clear || x > width - TICK.clear) continue;
    context.fillRect(x - 0.5, height - TICK.length, 1, TICK.length);
    context.fillText(short(value, 8), x, height - TICK.length - 2);
  }
  Object.assign(context, { textAlign: "left", textBaseline: "middle" });
  for (const value of ticks(bottom, top, height / TICK.spacing)) {
    const [, y] = transform(matrix, [0, value]);
    if (y < TICK.clear || y > height - TICK.clear) continue;
    context.fillRect(0, y - 0.5, TICK.length, 1);
    context.fillText(short(value, 8), TICK.length + 3, y);
  }
  context.restore();
}

/** The directions of x, y and z, at the bottom left. */
export function drawTriad(context: Context, { height }: Viewport, bearing: Bearing): void {
  const [right, up] = axesOf(bearing);
  context.save();
  context.translate(LEGEND.margin + TRIAD.size / 2, height - LEGEND.margin - TRIAD.size / 2);
  context.fillStyle = INK.shade;
  context.beginPath();
  context.arc(0, 0, TRIAD.size / 2, 0, 2 * Math.PI);
  context.fill();
  Object.assign(context, { font: FONT, fillStyle: INK.text, strokeStyle: INK.text, lineWidth: 1.5 });
  Object.assign(context, { textAlign: "center", textBaseline: "middle" });
  for (const [axis, name] of [..."xyz"].entries()) {
    context.beginPath();
    context.moveTo(0, 0);
    context.lineTo(TRIAD.arm * right[axis], -TRIAD.arm * up[axis]);
    context.stroke();
    context.fillText(name, TRIAD.label * right[axis], -TRIAD.label * up[axis]);
  }
  context.restore();
}

export function drawLegend(context: Context, { width, height }: Viewport, { view, scale }: Frame): void {
  const { colour, symbol } = quantity(view.quantity);
  const { low, high } = scale;
  const length = Math.round(Math.min(LEGEND.mostHeight, 0.4 * height));
  const heightOf = (value: number): number => LEGEND.top + (length * (high - value)) / (high - low);
  context.save();
  context.translate(width - LEGEND.width - LEGEND.margin, LEGEND.margin);
  context.fillStyle = INK.shade;
  context.beginPath();
  context.roundRect(0, 0, LEGEND.width, LEGEND.top + length + 12, 6);
  context.fill();
  for (let row = 0; row < length; row++) {
    context.fillStyle = colour(1 - (row + 0.5) / length);
    context.fillRect(LEGEND.margin, LEGEND.top + row, LEGEND.bar, 1.5);
  }
  Object.assign(context, { font: FONT, fillStyle: INK.text, textBaseline: "middle" });
  context.fillText(symbol, LEGEND.margin, 13);
  const edge = LEGEND.margin + LEGEND.bar;
  for (const value of ticks(low, high, length / 22)) {
    context.fillRect(edge, heightOf(value) - 0.5, 3, 1);
    context.fillText(short(value, 5), edge + 6, heightOf(value), LEGEND.width - edge - 8);
  }
  if (view.quantity === "mach" && view.sonic && low < 1 && high > 1)
    context.fillRect(LEGEND.margin, heightOf(1) - 1, LEGEND.bar, 2);
  context.restore();
}

export function drawCrosshair(context: Context, viewport: Viewport, at: Point): void {
  const [x, y] = transform(toPixels(viewport), at);
  for (const [strokeStyle, lineWidth] of [
    [INK.edge, 3],
    [INK.text, 1.5],
  ]) {
    Object.assign(context, { strokeStyle, lineWidth });
    context.beginPath();
    context.arc(x, y, 4, 0, 2 * Math.PI);
    context.stroke();
  }
}

/** A line of text at the top left. */
export function drawCaption(context: Context, { width }: Viewport, text: string): void {
  const room = width - LEGEND.width - 5 * LEGEND.margin;
  Object.assign(context, { font: FONT, textBaseline: "middle", fillStyle: INK.shade });
  context.fillRect(
    LEGEND.margin,
    LEGEND.margin,
    Math.min(room, context.measureText(text).width) + 2 * LEGEND.margin,
    22,
  );
  context.fillStyle = INK.text;
  context.fillText(text, 2 * LEGEND.margin, LEGEND.margin + 11, room);
}
