// Turns points in any of the usual orders into one clockwise loop, dropping those that are plainly mistyped.
import { InputError } from "../errors.ts";
import { crossesItself, signedArea } from "./plane.ts";
import { indexOfMax } from "./scalar.ts";
import { dropSlips, dropSpikes } from "./spikes.ts";
import { thickenTab } from "./thin-tab.ts";
import { position, samePoint, type Report, type TracePoint } from "./trace.ts";

/** Running back along x by more than this, away from the two edges, is not part of a single plain contour. */
const LEAST_REVERSAL = 0.04;
/** Ahead of this station the contour may run back, as it does between horns of ice. */
const ICED_ZONE = 0.25;
/** The least area of a section; a sheet 0.01% thick has about this. */
const LEAST_AREA = 1e-4;

/**
 * The loop is closed from its last point to its first, which is the one segment that the user did not give.
 * Unless it is wanted `asGiven`, every spike is taken for a slip. With `coves` none is, and it need only not cross itself.
 */
export function clockwiseLoop(
  given: readonly TracePoint[],
  report: Report,
  asGiven: boolean,
  coves = false,
): TracePoint[] {
  const ordered = joinSurfaces(given);
  let loop = ordered.filter((point, k) => k === 0 || !samePoint(point, ordered[k - 1]));
  loop = dropOverrun(asGiven ? thickenTab(loop, report) : loop, report);
  if (!coves) loop = asGiven ? dropSlips(loop, report) : dropSpikes(loop, report);
  if (!coves || reversals(loop).length === 0 || crossesItself(loop.map(position)))
    checkSingleContour(loop, report, asGiven);
  const area = signedArea(loop.map(position));
  if (Math.abs(area) < LEAST_AREA) {
    throw new InputError("The points enclose no area: the section has no thickness, or its surfaces cross.");
  }
  return area > 0 ? loop.reverse() : loop;
}

/** Lednicer order lists both surfaces in the same direction, so it jumps the length of the chord between them. */
function joinSurfaces(points: readonly TracePoint[]): readonly TracePoint[] {
  const last = points.length - 1;
  const split = indexOfMax(last, (k) => Math.abs(points[k + 1][0] - points[k][0]));
  const firstRun = points[split][0] - points[0][0];
  const secondRun = points[last][0] - points[split + 1][0];
  if (firstRun * secondRun < 0.25) return points;
  const [first, second] = [points.slice(0, split + 1), points.slice(split + 1)];
  return firstRun > 0 ? first.reverse().concat(second) : first.concat(second.reverse());
}

/** A contour that has come back to its first point is over. A point or two more is a slip; more is another body. */
function dropOverrun(loop: TracePoint[], report: Report): TracePoint[] {
  const closure = loop.findIndex((point, k) => k > 3 && samePoint(point, loop[0]));
  if (closure < 0 || closure === loop.length - 1) return loop;
  const next = report.where(loop[closure + 1]);
  if (loop.length - closure > 3) {
    throw new InputError(
      `A second contour starts at ${next}, after the first has closed. Give one section a file.`,
    );
  }
  report.warnings.push(`Ignored the points from ${next} on, which come after the contour has closed.`);
  return loop.slice(0, closure + 1);
}

/** Once around a section, x rises once and falls once. */
function checkSingleContour(loop: readonly TracePoint[], report: Report, asGiven: boolean): void {
  const open = reversals(loop);
  if (open.length === 0) {
    throw new InputError(
      "The points trace only one surface, from one edge to the other. Give both upper and lower.",
    );
  }
  const rightmost = indexOfMax(loop.length, (k) => loop[k][0]);
  const around = reversals([...loop.slice(rightmost), ...loop.slice(0, rightmost + 1)]);
  const iced = (): boolean => around.every(([x]) => x < ICED_ZONE) && !crossesItself(loop.map(position));
  if (around.length > 1 && !(asGiven && iced())) {
    throw new InputError(
      `The contour doubles back at ${report.where(open[1] ?? around[1])}: that is a second contour, a cove or points ` +
        `out of order. Give one plain section a file.`,
    );
  }
}

function reversals(path: readonly TracePoint[]): TracePoint[] {
  const found: TracePoint[] = [];
  let direction = 0;
  let extreme = path[0];
  for (const point of path) {
    const advance = point[0] - extreme[0];
    if (advance * direction > 0) extreme = point;
    else if (Math.abs(advance) > LEAST_REVERSAL) {
      if (direction !== 0) found.push(extreme);
      direction = Math.sign(advance);
      extreme = point;
    }
  }
  return found;
}
