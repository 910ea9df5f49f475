// The shape under design: its sections, and what the variables make of them.
import { least, range } from "d3-array";
import { isFlat, pathOf } from "../geometry/base.ts";
import { surfaceNodes } from "../geometry/distribution.ts";
import { between, distance, toPoints, type Point, type Polyline } from "../geometry/plane.ts";
import { sectionFromPoints, type Section } from "../geometry/section.ts";
import { loft } from "../geometry/wing/loft.ts";
import { degrees, type Wing } from "../geometry/wing/wing.ts";
import type { InlineSection, InlineWing, InlineWingSection } from "../io/wing/json.ts";
import { dot } from "../solver/newton/gmres.ts";
import { placesAlong, ShapeVariables, stationCount, type Freedom } from "./variables.ts";

/** The intervals round an outline. A spline through them is within 1e-5 chord of the surface. */
const INTERVALS = 280;
/** A station this near to one of a wing's sections, in the stations' spacing, moves onto it. */
const SNAP = 0.25;

/** One section, clockwise from the trailing edge, in the shape's units. */
export class Outline {
  readonly places: number[];
  readonly chord: number;
  readonly front: number;

  constructor(
    readonly nodes: Polyline,
    readonly y = 0,
  ) {
    ({ places: this.places, chord: this.chord } = placesAlong(nodes.x));
    this.front = Math.min(...nodes.x);
  }

  moved(variables: ShapeVariables, values: Float64Array): Point[] {
    return toPoints(this.nodes).map(([x, height], n) => [
      x,
      height + dot(variables.risesAt(this.places[n], this.y), values),
    ]);
  }
}

export interface Form {
  readonly variables: ShapeVariables;
  readonly outlines: readonly Outline[];
  shapeAt(values: Float64Array): InlineSection | InlineWing;
}

export function sectionForm(name: string, section: Section, count: number, freedom: Freedom): Form {
  const outline = new Outline(surfaceNodes(section, INTERVALS));
  const variables = new ShapeVariables([outline], count, freedom);
  const { base } = section;
  // A flat base is the gap between the ends.
  const face = base && !isFlat(base) ? pathOf(base).reverse().slice(1) : [];
  return {
    variables,
    outlines: [outline],
    shapeAt: (values) => ({ name, coordinates: [...outline.moved(variables, values).reverse(), ...face] }),
  };
}

/** An outline as an airfoil of unit chord, with the placement that puts it back exactly. */
function placed(points: readonly Point[], y: number): InlineWingSection {
  const [nose, tail] = [points[INTERVALS / 2], between(points[0], points[INTERVALS], 0.5)];
  const chord = distance(nose, tail);
  const [cos, sin] = [0, 1].map((axis) => (tail[axis] - nose[axis]) / chord);
  const rounded = (value: number): number => Number((value / chord).toFixed(9));
  const coordinates = points.toReversed().map(([x, z]): Point => {
    const [dx, dz] = [x - nose[0], z - nose[1]];
    return [rounded(dx * cos + dz * sin), rounded(dz * cos - dx * sin)];
  });
  // A wing scales an airfoil by its measured chord, about its measured nose.
  const measured = sectionFromPoints("", coordinates);
  const [along, up] = measured.leadingEdge.map((value) => chord * value);
  return {
    airfoil: { coordinates },
    leadingEdge: [nose[0] + along * cos - up * sin, y, nose[1] + along * sin + up * cos],
    chord: chord * measured.chord,
    twist: degrees(Math.atan2(-sin, cos)),
  };
}

/** The designed wing has the given one's sections, and one at each station between them. */
export function wingForm(name: string, wing: Wing, count: number): Form {
  const given = wing.sections.map(({ leadingEdge }) => leadingEdge[1]);
  const panels = stationCount(count) - 1;
  const stations = range(panels + 1).map((n) => {
    const y = given[0] + (wing.halfSpan * n) / panels;
    const nearest = least(given, (other) => Math.abs(other - y)) ?? y;
    return Math.abs(nearest - y) < (SNAP * wing.halfSpan) / panels ? nearest : y;
  });
  const sliceAt = loft(wing, (airfoil) => surfaceNodes(airfoil, INTERVALS));
  const outlines = [...new Set([...given, ...stations])]
    .sort((a, b) => a - b)
    .map((y) => new Outline(sliceAt(y).outline, y));
  const variables = new ShapeVariables(
    outlines.filter(({ y }) => stations.includes(y)),
    count,
  );
  return {
    variables,
    outlines,
    shapeAt: (values) => ({
      name,
      sections: outlines.map((outline) => placed(outline.moved(variables, values), outline.y)),
    }),
  };
}
