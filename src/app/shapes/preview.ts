import { loadShape } from "../../api/load-shape.ts";
import type { Shape, ShapeSource } from "../../api/shape.ts";
import { withDefaults } from "../../case/defaults.ts";
import { parseOptions } from "../../case/parse-options.ts";
import type { Dimensions } from "../../geometry/dimensions.ts";
import { surfaceNodes } from "../../geometry/distribution.ts";
import { toPoints, type Polyline } from "../../geometry/plane.ts";
import type { Section } from "../../geometry/section.ts";
import { loft } from "../../geometry/wing/loft.ts";
import { shapeWing, type Wing } from "../../geometry/wing/wing.ts";
import { browserGpu } from "../../gpu/device.ts";
import { shapeSource, shapingOf, type CaseSpec } from "../case-spec.ts";
import type { Skin } from "../render/skin.ts";

/** A shape with its flap, thickness and camber, straight from its geometry. */
export interface Preview {
  /** The case's shape and the options that change it. */
  readonly spec: CaseSpec;
  readonly dimension: 2 | 3;
  /** One for each body. */
  readonly skins: readonly Skin[];
  /** Of a single section. */
  readonly section?: Section;
  /** Of a shape that is given as elements. */
  readonly elements?: readonly Section[];
  readonly geometry?: Dimensions;
}

const NODES = 160;
const nodesOf = (section: Section): Polyline => surfaceNodes(section, NODES);

let last: { text: string; loading: Promise<Shape> } | undefined;
let latest: { text: string; preview: Preview } | undefined;

/** A slider asks for the same shape many times. */
function shapeOf(text: string): Promise<Shape> {
  if (last?.text !== text)
    last = { text, loading: loadShape(shapeSource(text) as ShapeSource, { gpu: browserGpu }) };
  return last.loading;
}

function wingSkin(wing: Wing): Skin {
  const sliceAt = loft(wing, nodesOf);
  const rings = wing.sections.map(({ leadingEdge: [, y] }) =>
    toPoints(sliceAt(y).outline).map(([x, z]) => [x, y, z] as const),
  );
  return rings[0].map((_, place) => rings.map((ring) => ring[place]));
}

/** It is the same object for as long as the shape stays the same. A mesh has none, and is refused as an unknown name. */
export async function previewOf(given: CaseSpec): Promise<Preview> {
  const spec = shapingOf(given);
  const text = JSON.stringify(spec);
  if (latest?.text === text) return latest.preview;
  const shape = await shapeOf(spec.shape);
  const options = withDefaults(parseOptions(spec.options));
  const { section, dimensions } = shape.plan(options);
  const sections = shape.elements ?? (section ? [section] : []);
  const skins = shape.wing
    ? [wingSkin(shapeWing(shape.wing, options))]
    : sections.map((each): Skin => toPoints(nodesOf(each)).map(([x, z]) => [[x, 0, z]]));
  latest = {
    text,
    preview: {
      spec,
      dimension: shape.dimension,
      skins,
      section,
      elements: shape.elements,
      geometry: dimensions?.(),
    },
  };
  return latest.preview;
}
