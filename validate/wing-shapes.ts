// Wings for the checks and tests.
import fc from "fast-check";
import type { InlineWing } from "../src/io/wing/json.ts";
import { findBoundaries, measureReference } from "../src/mesh/import.ts";
import { nodeIndex, type Mesh, type Triple } from "../src/mesh/mesh.ts";

const radians = (degrees: number): number => (degrees * Math.PI) / 180;
const between = (least: number, most: number): fc.Arbitrary<number> =>
  fc.integer({ min: 0, max: 1000 }).map((step) => least + ((most - least) * step) / 1000);

/** Straight-tapered and cranked wings, over the range of planforms that must mesh and converge. */
export function randomWings(airfoils: readonly string[]): fc.Arbitrary<InlineWing> {
  const airfoil = fc.constantFrom(...airfoils);
  return fc
    .record({
      sweep: between(-20, 50),
      taper: between(0.15, 1),
      aspectRatio: between(2, 20),
      twist: between(-6, 3),
      dihedral: between(-10, 15),
      root: airfoil,
      tip: airfoil,
      crank: fc.option(fc.record({ station: between(0.2, 0.7), chord: between(0.8, 1.1), airfoil }), {
        freq: 2,
      }),
    })
    .map(({ sweep, taper, aspectRatio, twist, dihedral, root, tip, crank }) => {
      const halfSpan = (aspectRatio * (1 + taper)) / 4;
      const section = (station: number, name: string, scale = 1): InlineWing["sections"][number] => ({
        airfoil: name,
        leadingEdge: [Math.tan(radians(sweep)), 1, Math.tan(radians(dihedral))].map(
          (slope) => slope * station * halfSpan,
        ),
        chord: scale * (1 + station * (taper - 1)),
        twist: station * twist,
      });
      const kink = crank ? [section(crank.station, crank.airfoil, crank.chord)] : [];
      return { sections: [section(0, root), ...kink, section(1, tip)] };
    });
}

/** An elliptic planform with a straight quarter-chord line and a root chord of 1. It stops just short of its point. */
export function ellipticWing(aspectRatio: number, airfoil: string, panels = 40): InlineWing {
  const halfSpan = (Math.PI * aspectRatio) / 8;
  return {
    name: "Elliptic wing",
    sections: Array.from({ length: panels }, (_, n) => {
      const angle = ((Math.PI / 2) * n) / panels;
      const chord = Math.cos(angle);
      return { airfoil, leadingEdge: [(1 - chord) / 4, halfSpan * Math.sin(angle), 0], chord };
    }),
  };
}

/** A section's mesh drawn out along y between two symmetry planes. Each row is reversed, to stay right-handed. */
export function extrude(section: Mesh, spanwise: number, span: number): Mesh {
  const [ni, nj] = section.cells;
  const cells: Triple = [ni, nj, spanwise];
  const points = new Float64Array(section.points.length * (spanwise + 1));
  for (let k = 0; k <= spanwise; k++) {
    for (let j = 0; j <= nj; j++) {
      for (let i = 0; i <= ni; i++) {
        const from = 3 * nodeIndex(cells, ni - i, j, 0);
        const point = [section.points[from], (span * k) / spanwise, section.points[from + 1]];
        points.set(point, 3 * nodeIndex(cells, i, j, k));
      }
    }
  }
  const grid = { dimension: 3, cells, points } as const;
  const boundaries = findBoundaries(grid);
  return { ...grid, boundaries, reference: measureReference(grid, boundaries) };
}
