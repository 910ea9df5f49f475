// Inverse design: how far a section's pressures are from those that are wanted.
import { mean, minIndex, range } from "d3-array";
import { InputError } from "../errors.ts";
import type { CpTable } from "../io/cp/tables.ts";
import type { Series } from "../io/report/line-plot.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { valueAt } from "../mesh/wall-strips.ts";
import { wallOf } from "../mesh/wall.ts";
import { placesAlong } from "./variables.ts";

/** Pressures at rising places round a section; see `ShapeVariables`. */
export interface TargetCp {
  readonly places: readonly number[];
  readonly cp: readonly number[];
}

/** The target as points of a plot, in the section's own units. */
export function targetSeries({ places, cp }: TargetCp, { front, chord }: Extent): Series {
  return {
    x: places.map((place) => front + chord * place * place),
    y: cp,
    label: "target",
    colour: 1,
    style: "dashes",
  };
}

/** Where a section lies along x. */
interface Extent {
  readonly front: number;
  readonly chord: number;
}

const LEAST_ON_A_SIDE = 5;
/** A target must come this near to both edges on both surfaces, in chords. */
const COVERAGE = 0.1;

/** The points' indices from the trailing edge round the nose and back. A table of one surface after the other is turned into that. */
function loopOf(x: readonly number[], chord: number): number[] {
  const jump = range(1, x.length).find((n) => Math.abs(x[n] - x[n - 1]) > chord / 2);
  if (jump === undefined) return range(x.length);
  const [first, second] = [range(jump), range(jump, x.length)];
  return x[0] < x[jump - 1] ? [...first.reverse(), ...second] : [...first, ...second.reverse()];
}

/**
 * A table's x is in the section's own units, or else in chords. Its heights tell the surfaces apart. Without them the
 * upper one comes first, as XFOIL has it.
 */
export function targetOf({ points, heights }: CpTable, section: Extent): TargetCp {
  const given = points.map(([x]) => x);
  const isOwn = Math.abs(Math.max(...given) - section.front - section.chord) < COVERAGE * section.chord;
  const x = isOwn ? given.map((value) => (value - section.front) / section.chord) : given;
  const loop = loopOf(x, 1);
  const nose = minIndex(loop, (n) => x[n]);
  const [first, second] = [loop.slice(0, nose + 1), loop.slice(nose)];
  if (
    [first, second].some((side) => side.length < LEAST_ON_A_SIDE || !side.some((n) => x[n] > 1 - COVERAGE)) ||
    x[loop[nose]] > COVERAGE
  )
    throw new InputError(
      "A target Cp must cover both surfaces from nose to tail, in order round the section or one after the other.",
    );
  const heightOf = (side: number[]): number => mean(side, (n) => heights?.[n]) ?? 0;
  if (heightOf(first) >= heightOf(second)) loop.reverse();
  // A table's points stop short of the tail, which is put beyond both of its ends.
  const places = placesAlong([1, ...loop.map((n) => x[n]), 1]).places.slice(1, -1);
  const rising = range(places.length).filter((n) => places.slice(0, n).every((place) => place < places[n]));
  return { places: rising.map((n) => places[n]), cp: rising.map((n) => points[loop[n]][1]) };
}

/** The Cp that is wanted on each face of a mesh's wall, by its `i`. A blunt base has none. */
export function wantedOn(mesh: Mesh, target: TargetCp): Map<number, number> {
  const { points, baseCells = 0 } = mesh;
  const faces = wallOf(mesh).slice(baseCells, wallOf(mesh).length - baseCells);
  const x = (node: number): number => points[3 * node];
  const centres = faces.map(({ nodes }) => (x(nodes[0]) + x(nodes[1])) / 2);
  const { places } = placesAlong([x(faces[0].nodes[0]), ...centres, x(faces[faces.length - 1].nodes[1])]);
  return new Map(faces.map(({ i }, n) => [i, valueAt(target.places, target.cp, places[n + 1])]));
}
