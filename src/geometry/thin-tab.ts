import { between } from "./plane.ts";
import { indexOfMax } from "./scalar.ts";
import { gap, percent, position, samePoint, type Report, type TracePoint } from "./trace.ts";

/** A tab that is drawn as a line is given this thickness at its root, in chords, and must be higher than that. */
const ROOT = 1e-3;
/** It runs less than this far along the chord for each unit across, and stands behind this station. */
const TAB_SLANT = 0.5;
const TAB_STATION = 0.97;
/** It is sought among this many points at each end of the list. */
const MOST_POINTS = 50;

/** Makes a thin wedge of a Gurney flap that is drawn as a line from a closed trailing edge, which has no inside to mesh round. */
export function thickenTab(loop: TracePoint[], report: Report): TracePoint[] {
  const nose = indexOfMax(loop.length, (k) => -loop[k][0]);
  const isOnTail = ([x]: TracePoint): boolean => x > TAB_STATION;
  const ends = loop.slice(nose).slice(-MOST_POINTS).filter(isOnTail);
  const from = loop
    .slice(0, Math.min(nose, MOST_POINTS))
    .findLastIndex((point) => ends.some((end) => samePoint(point, end)));
  if (from < 0) return loop;
  const tail = loop[from];
  const to = loop.findIndex((point, k) => k > nose && samePoint(point, tail));
  const tab = [...loop.slice(0, from), ...loop.slice(to + 1)].filter((point) => !samePoint(point, tail));
  const tip = tab[indexOfMax(tab.length, (k) => gap(tab[k], tail))];
  const isAcross = ([x, y]: TracePoint): boolean => Math.abs(x - tail[0]) < TAB_SLANT * Math.abs(y - tail[1]);
  if (!tip || gap(tip, tail) < ROOT || !tab.every(isAcross)) return loop;

  const body = loop.slice(from, to + 1).filter((point) => gap(point, tail) > ROOT);
  if (body.length < 2) return loop;
  const slope = ([x, y]: TracePoint): number => (y - tail[1]) / (tail[0] - x);
  // The tab stands on the surface that the body is made to end with.
  if ((slope(body[0]) - slope(body[body.length - 1])) * (tip[1] - tail[1]) > 0) body.reverse();
  const last = body[body.length - 1];
  const foot: TracePoint = [
    ...between(position(tail), position(last), (0.99 * ROOT) / gap(tail, last)),
    tail[2],
  ];
  report.warnings.push(
    `The tab that ends at ${report.where(tip)} has no thickness, so it was given ${percent(ROOT)} of chord at its root.`,
  );
  return [tail, ...body, foot, tip, tail];
}
