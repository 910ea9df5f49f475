// Joins a drawing's curves end to end, and picks the section's outline from what they form.
import { InputError } from "../../errors.ts";
import { extentOf } from "../../geometry/facing.ts";
import { distance, type Point } from "../../geometry/plane.ts";

export interface ListedPoint {
  readonly line: number;
  readonly point: Point;
}

export type Curve = readonly ListedPoint[];

/** Joining takes the square of this many steps. */
const MOST_CURVES = 2000;
/** Ends meet if they are within this share of the drawing's size, or of a straight line's own length if that is less. */
const MEETING = { drawing: 2e-5, line: 0.1 };
/** A chord line is at least this many times as long as a straight side that it meets: twice, on a diamond. */
const CHORD_CONTRAST = 1.5;
/** An outline may be open by this share of its length, at a blunt base that was not drawn. */
const WIDEST_BASE = 0.3;

const first = (curve: Curve): Point => curve[0].point;
const last = (curve: Curve): Point => curve[curve.length - 1].point;
const away = (curve: Curve, point: Point): number =>
  Math.min(distance(first(curve), point), distance(last(curve), point));
const boxOf = (curve: Curve): ReturnType<typeof extentOf>[] => {
  const points = curve.map(({ point }) => point);
  return [extentOf(points, 0), extentOf(points, 1)];
};
const sizeOf = (curve: Curve): number => Math.hypot(...boxOf(curve).map(({ length }) => length));

/** A straight line, such as the chord, that ends where two shorter or curved pieces already meet. */
function isChordLine(line: Curve, curves: readonly Curve[], reach: number): boolean {
  const span = (curve: Curve): number => (curve.length > 2 ? 0 : distance(first(curve), last(curve)));
  return [first(line), last(line)].some((end) => {
    const meeting = curves.filter((other) => other !== line && away(other, end) <= reach);
    return meeting.length > 1 && meeting.every((other) => span(line) > CHORD_CONTRAST * span(other));
  });
}

function chains(curves: readonly Curve[], size: number): Curve[] {
  const left = [...curves];
  const found: Curve[] = [];
  for (let seed = left.shift(); seed; seed = left.shift()) {
    const chain = [...seed];
    for (let ends = 0; ends < 2;) {
      const end = last(chain);
      const reach = (curve: Curve): number =>
        Math.min(
          MEETING.drawing * size,
          curve.length > 2 ? Infinity : MEETING.line * distance(first(curve), last(curve)),
        );
      const closed = chain.length > 2 && distance(first(chain), end) <= MEETING.drawing * size;
      const next = closed
        ? []
        : left.filter(
            (curve) => away(curve, end) <= MEETING.drawing * size && away(curve, end) <= reach(curve),
          );
      if (next.length > 1)
        throw new InputError(
          `More than two curves meet at (${end.map((value) => Number(value.toPrecision(6))).join(", ")}), those of lines ${next[0][0].line} and ${next[1][0].line} among them. Leave only the section's outline.`,
        );
      if (next.length === 0) {
        chain.reverse();
        ends++;
        continue;
      }
      const [curve] = left.splice(left.indexOf(next[0]), 1);
      const onward = distance(first(curve), end) <= distance(last(curve), end) ? curve : curve.toReversed();
      for (const point of onward.slice(1)) chain.push(point);
    }
    found.push(chain);
  }
  return found;
}

/** A sheet's border, or a box of its title block. */
function isFrame(curve: Curve): boolean {
  const box = boxOf(curve);
  return curve.every(({ point }) =>
    box.every(({ least, most }, axis) => point[axis] === least || point[axis] === most),
  );
}

/** The one outline that the curves form. Holes, construction lines and frames are left out, with a warning. */
export function outlineOf(given: readonly Curve[], warnings: string[]): Curve {
  if (given.length > MOST_CURVES)
    throw new InputError(
      `There are ${given.length} curves, and the limit is ${MOST_CURVES}. Join them into one.`,
    );
  const size = sizeOf(given.flat());
  const curves = given.filter((curve) => sizeOf(curve) > 0);
  const chordLines = curves.filter(
    (curve) => curve.length === 2 && isChordLine(curve, curves, MEETING.drawing * size),
  );
  const all = chains(
    curves.filter((curve) => !chordLines.includes(curve)),
    size,
  );
  const [outline, ...others] = all
    .filter((curve) => !isFrame(curve) && distance(first(curve), last(curve)) < WIDEST_BASE * sizeOf(curve))
    .sort((a, b) => sizeOf(b) - sizeOf(a));
  if (!outline)
    throw new InputError(
      "The curves do not join into an outline. Their ends must meet, except across a blunt trailing edge.",
    );
  const box = boxOf(outline);
  const inside = (curve: Curve): boolean =>
    curve.every(({ point }) =>
      box.every(({ least, most }, axis) => point[axis] >= least && point[axis] <= most),
    );
  const second = others.find((curve) => !inside(curve));
  if (second)
    throw new InputError(`A second contour starts at line ${second[0].line}. Give one section a file.`);
  const unused = [...chordLines, ...all.filter((curve) => curve !== outline)];
  if (unused.length > 0)
    warnings.push(
      `Left out what is not part of the outline: the curve at line ${unused[0][0].line}${unused.length > 1 ? ` and ${unused.length - 1} more` : ""}.`,
    );
  return outline;
}
