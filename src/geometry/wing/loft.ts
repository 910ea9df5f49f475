import type { Polyline } from "../plane.ts";
import { findInterval } from "../scalar.ts";
import type { Section } from "../section.ts";
import { mix, type Wing, type WingSection } from "./wing.ts";

/** A wing's section in a plane of constant y. The `y` of its outline is the wing's z. */
export interface Slice {
  /** Clockwise from the trailing edge, with the nose at the middle node. It is open where a base is left out. */
  readonly outline: Polyline;
  readonly chord: number;
  readonly noseRadius: number;
  /** The direction in which the trailing edge points, in radians from the x axis. */
  readonly tailDirection: number;
}

/**
 * The tip's cap: its width in half thicknesses, and the power of the distance by which it opens. A power of 1 ends in
 * an edge, which draws suction onto the last strip. A circle's 1/2 moves that to its shoulder, so this lies midway.
 */
const CAP = { width: 1.2, power: 0.75 } as const;
const FIRST_CAP = { width: 1, power: 1 } as const;

function place({ airfoil, leadingEdge, chord, twist }: WingSection, nodes: Polyline): Slice {
  const scale = chord / airfoil.chord;
  const angle = (-twist * Math.PI) / 180;
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
  const x = nodes.x.map((value) => value - airfoil.leadingEdge[0]);
  const y = nodes.y.map((value) => value - airfoil.leadingEdge[1]);
  return {
    outline: {
      x: x.map((_, i) => leadingEdge[0] + cos * x[i] - sin * y[i]),
      y: x.map((_, i) => leadingEdge[2] + sin * x[i] + cos * y[i]),
    },
    chord,
    noseRadius: scale * airfoil.surface.noseRadius,
    tailDirection: airfoil.surface.tailDirection + angle,
  };
}

/** The section at any y. Straight lines join like nodes of the given sections, which have an odd number each. */
export function loft({ sections }: Wing, nodesOf: (airfoil: Section) => Polyline): (y: number) => Slice {
  const nodes = new Map<Section, Polyline>();
  const slices = sections.map((section) => {
    const outline = nodes.get(section.airfoil) ?? nodesOf(section.airfoil);
    nodes.set(section.airfoil, outline);
    return place(section, outline);
  });
  const stations = sections.map(({ leadingEdge }) => leadingEdge[1]);
  return (y) => {
    const panel = findInterval(stations, y);
    const share = (y - stations[panel]) / (stations[panel + 1] - stations[panel]);
    const [inner, outer] = [slices[panel], slices[panel + 1]];
    const along = (axis: "x" | "y"): Float64Array =>
      inner.outline[axis].map((value, i) => mix(value, outer.outline[axis][i], share));
    return {
      outline: { x: along("x"), y: along("y") },
      chord: mix(inner.chord, outer.chord, share),
      noseRadius: mix(inner.noseRadius, outer.noseRadius, share),
      tailDirection: mix(inner.tailDirection, outer.tailDirection, share),
    };
  };
}

/** Scales a section's thickness about the line midway between its surfaces. At zero they are equal to the last bit. */
export function thinned({ x, y }: Polyline, share: number): Polyline {
  const last = x.length - 1;
  const along = (values: Float64Array): Float64Array =>
    values.map((value, i) => mix((value + values[last - i]) / 2, value, share));
  return { x: along(x), y: along(y) };
}

/**
 * The share of its thickness that the wing keeps at `inboard` from the end of its span. The tip is rounded off
 * over about half its own thickness. It is nearly a half circle, whose upright end a mesh of planes could not follow.
 */
export function tipThickness({ outline: { x, y } }: Slice, edition: number): (inboard: number) => number {
  const last = x.length - 1;
  const radius = x.reduce((most, _, i) => Math.max(most, Math.abs(y[i] - y[last - i]) / 2), 0);
  const { width, power } = edition === 1 ? FIRST_CAP : CAP;
  return (inboard) => (1 - Math.max(0, 1 - inboard / (width * radius)) ** 3) ** power;
}
