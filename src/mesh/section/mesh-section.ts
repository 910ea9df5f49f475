import { InputError } from "../../errors.ts";
import { surfaceNodes } from "../../geometry/distribution.ts";
import { between, type Point } from "../../geometry/plane.ts";
import type { Section } from "../../geometry/section.ts";
import type { Mesh, Triple } from "../mesh.ts";
import { sectionBoundaries } from "./boundaries.ts";
import { nodeSpacing, planLayers } from "./layer-plan.ts";
import { measureTracks, placeNodes } from "./layers.ts";
import { alignSeam, marchFronts } from "./march.ts";
import { checkOptions, type SectionMeshOptions } from "./options.ts";
import { unwrapC, unwrapO, type UnitShape } from "./unwrap.ts";
import { joinWake, wakeCellCount, wakeLine } from "./wake.ts";

export type { SectionMeshOptions };

/** Widths of smoothing to march with (see `marchFronts`). The first is the most orthogonal; the rest cure folds. */
const BLURS = { o: [0.6, 1, 1.6, 2.5], c: [0.4, 0.8, 1.5, 2.5] } as const;

/**
 * A body-fitted mesh in the section's own units: i runs clockwise from the lower side, and j outward.
 * `warnings` are the mesher's own; the section keeps its repairs in `section.warnings`.
 */
export function meshSection(
  section: Section,
  options: SectionMeshOptions,
): { mesh: Mesh; warnings: string[] } {
  checkOptions(section, options);
  const { topology, farfield } = options;
  const { surface, chord, trailingEdge } = section;
  const cells: Triple = [options.cells[0], options.cells[1], 1];
  const wakeCells = topology === "c" ? wakeCellCount(cells[0]) : 0;

  const nodes = surfaceNodes(section, cells[0] - 2 * wakeCells);
  const wall = {
    x: nodes.x.map((x) => (x - nodes.x[0]) / chord),
    y: nodes.y.map((y) => (y - nodes.y[0]) / chord),
  };
  const spacing = nodeSpacing(wall);
  const base =
    topology === "c"
      ? joinWake(wall, wakeLine(wakeCells, surface.tailDirection, spacing[0], farfield))
      : wall;
  const unwrapping = (topology === "c" ? unwrapC : unwrapO)(base, unitShape(section), farfield);

  let fold = 0;
  for (const blur of BLURS[topology]) {
    const fronts = marchFronts(unwrapping, blur);
    if (topology === "o") alignSeam(wall, fronts);
    const tracks = measureTracks([base, ...fronts], wakeCells);
    const reach = tracks.meanLengths[tracks.meanLengths.length - 1];
    const points = placeNodes(tracks, planLayers(base, spacing, reach, options));
    if (topology === "o") closeSeam(points, cells);
    fold = firstFold(points, cells);
    if (fold >= 0) continue;
    for (let n = 0; n < points.length; n += 3) {
      points[n] = trailingEdge[0] + chord * points[n];
      points[n + 1] = trailingEdge[1] + chord * points[n + 1];
    }
    const quarterChord: Triple = [...between(section.leadingEdge, trailingEdge, 0.25), 0];
    const reference = { chord, area: chord, quarterChord };
    const mesh: Mesh = {
      dimension: 2,
      cells,
      points,
      boundaries: sectionBoundaries(cells, wakeCells),
      reference,
    };
    const warnings =
      blur === BLURS[topology][0]
        ? []
        : ["The mesh needed extra smoothing so as not to fold, and is less orthogonal than usual."];
    return { mesh, warnings };
  }
  throw new InputError(
    `The ${topology.toUpperCase()}-mesh of ${section.name} folds at cell (${fold % cells[0]}, ${Math.floor(fold / cells[0])}): ` +
      `the surface has a hollow or a corner too sharp for ${cells[0]}x${cells[1]} cells. Try more cells or the other topology.`,
  );
}

function unitShape({ surface, chord, trailingEdge }: Section): UnitShape {
  const [x, y] = surface.point(surface.nose);
  const nose: Point = [(x - trailingEdge[0]) / chord, (y - trailingEdge[1]) / chord];
  const { noseRadius, tailRadius, tailAngle } = surface;
  return { nose, noseRadius: noseRadius / chord, tailRadius: tailRadius / chord, tailAngle };
}

/** Makes the two sides of an O-mesh's cut equal to the last bit. */
function closeSeam(points: Float64Array, [around]: Triple): void {
  for (let row = 0; row < points.length; row += 3 * (around + 1))
    points.copyWithin(row + 3 * around, row, row + 3);
}

/** The first cell that neither diagonal splits into two positive triangles, or -1. */
function firstFold(points: Float64Array, [around, outward]: Triple): number {
  const positive = (a: number, b: number, c: number): boolean =>
    (points[b] - points[a]) * (points[c + 1] - points[a + 1]) >
    (points[b + 1] - points[a + 1]) * (points[c] - points[a]);
  for (let j = 0; j < outward; j++) {
    for (let i = 0; i < around; i++) {
      const a = 3 * (i + (around + 1) * j);
      const b = a + 3;
      const d = a + 3 * (around + 1);
      const c = d + 3;
      if (!((positive(a, b, c) && positive(a, c, d)) || (positive(a, b, d) && positive(b, c, d))))
        return i + around * j;
    }
  }
  return -1;
}
