import { extent } from "d3-array";
import { svg } from "../dom.ts";
import { short } from "../format.ts";
import { ticks } from "../render/scale.ts";
import { entriesOf, type Draft } from "./draft.ts";

/** In pixels. The view from behind stands below the planform, to the same scale. */
const MARGIN = { side: 34, top: 34, between: 50, bottom: 40 };

/** The wing from above and from behind, with its mirror image. A section that lacks a number is left out. */
export function drawPlanform(
  { sections }: Draft,
  faulty: number | undefined,
  width: number,
  height: number,
): SVGElement[] {
  const placed = sections.flatMap((section, index) => {
    const [x, y, z, chord] = entriesOf(section).map((entry) => (typeof entry === "number" ? entry : NaN));
    return Number.isFinite(x + y + z + chord) ? [{ index, x, y, z, chord }] : [];
  });
  const [[front = 0, back = 0], [low = 0, high = 0], [, reach = 0]] = [
    extent(placed.flatMap(({ x, chord }) => [x, x + chord])),
    extent(placed, ({ z }) => z),
    extent(placed, ({ y }) => Math.abs(y - placed[0].y)),
  ];
  const room = height - MARGIN.top - MARGIN.between - MARGIN.bottom;
  const scale = Math.min((width / 2 - MARGIN.side) / reach, room / (back - front + high - low));
  if (!(scale > 0 && scale < Infinity)) return [];

  const top = MARGIN.top + (room - scale * (back - front + high - low)) / 2;
  const across = (y: number, side = 1): number => width / 2 + side * scale * (y - placed[0].y);
  const down = (x: number): number => top + scale * (x - front);
  const up = (z: number): number => down(back) + MARGIN.between + scale * (high - z);
  const axis = up(low) + MARGIN.bottom / 2;
  const half = (side: number): SVGElement[] => {
    const edge = (share: number): string[] =>
      placed.map(({ x, y, chord }) => `${across(y, side)},${down(x + share * chord)}`);
    const kind = side > 0 ? "half" : "half mirror";
    return [
      svg("polygon", { class: kind, points: [...edge(0), ...edge(1).reverse()].join(" ") }),
      svg("polyline", {
        class: kind,
        points: placed.map(({ y, z }) => `${across(y, side)},${up(z)}`).join(" "),
      }),
    ];
  };
  const label = (x: number, y: number, text: string): SVGElement =>
    svg("text", { x, y, "text-anchor": "middle" }, text);
  return [
    ...half(-1),
    ...half(1),
    ...placed.map(({ index, x, y, z, chord }) =>
      svg(
        "g",
        { class: index === faulty ? "section faulty" : "section" },
        svg("line", { x1: across(y), x2: across(y), y1: down(x), y2: down(x + chord) }),
        svg("circle", { cx: across(y), cy: up(z), r: 3 }),
        label(across(y), down(x) - 8, String(index + 1)),
      ),
    ),
    svg("text", { x: 12, y: top - 14 }, "From above"),
    svg("text", { x: 12, y: up(high) - 14 }, "From behind"),
    ...ticks(placed[0].y, placed[0].y + reach, Math.max(2, (scale * reach) / 50)).map((y) =>
      label(across(y), axis, short(y)),
    ),
    label(width / 2 - 24, axis, "y"),
  ];
}
