import { mergeCutNodes } from "../cut-nodes.ts";
import { Boundary, nodeIndex, type Mesh } from "../mesh.ts";
import { forEachOnSide } from "../metrics.ts";
import { faceCorners, Side } from "../side-faces.ts";
import { packCells, type BoundaryFace, type BoundaryKind, type UnstructuredMesh } from "./mesh.ts";

/**
 * A 2D block as quadrilaterals, or as two triangles for each. The two sides of a cut share their vertices.
 * The diagonals of one half of the block mirror those of the other, so a symmetric mesh stays symmetric.
 */
export function fromBlock(
  mesh: Mesh,
  shape: "quadrilaterals" | "triangles" = "quadrilaterals",
): UnstructuredMesh {
  if (mesh.dimension !== 2) throw new RangeError("Only a 2D block can be made unstructured.");
  const { cells, boundaries, reference, baseCells = 0 } = mesh;
  const merged = mergeCutNodes(mesh);
  const numbers = new Uint32Array(merged.length);
  const points: number[] = [];
  merged.forEach((first, node) => {
    numbers[node] = first === node ? points.length / 3 : numbers[first];
    if (first === node) points.push(mesh.points[3 * node], mesh.points[3 * node + 1], 0);
  });

  const vertex = (i: number, j: number): number => numbers[nodeIndex(cells, i, j, 0)];
  const corners: number[][] = [];
  for (let j = 0; j < cells[1]; j++) {
    for (let i = 0; i < cells[0]; i++) {
      const [a, b, c, d] = [vertex(i, j), vertex(i + 1, j), vertex(i + 1, j + 1), vertex(i, j + 1)];
      if (shape === "quadrilaterals") corners.push([a, b, c, d]);
      else if (2 * i < cells[0]) corners.push([a, b, d], [b, c, d]);
      else corners.push([a, b, c], [a, c, d]);
    }
  }

  const faces: BoundaryFace[] = [];
  boundaries.forEach((codes, side) => {
    forEachOnSide(cells, side, (face, i, j, k) => {
      if (codes[face] >= 0) return;
      const vertices = faceCorners(mesh, side, i, j, k).map((node) => numbers[node]);
      if (side === Side.iMin || side === Side.jMax) vertices.reverse();
      faces.push({
        vertices,
        kind: codes[face] as BoundaryKind,
        element: codes[face] === Boundary.wall ? 0 : -1,
      });
    });
  });
  const wall = faces
    .filter(({ element }) => element === 0)
    .map((face, n, all) => (Math.min(n, all.length - 1 - n) < baseCells ? { ...face, base: true } : face));
  return {
    dimension: 2,
    points: Float64Array.from(points),
    ...packCells(corners),
    boundary: [...wall, ...faces.filter(({ element }) => element < 0)],
    elements: ["wall"],
    reference,
  };
}
