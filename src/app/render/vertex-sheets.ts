/** The sheets of an unstructured mesh. Each cell has nodes of its own, so that it can mark its own sides. */
import { Boundary, type Triple } from "../../mesh/mesh.ts";
import { eachCell, type UnstructuredMesh } from "../../mesh/unstructured/mesh.ts";
import { crossingOf, valueOn, type Crossing } from "../../mesh/unstructured/slice.ts";
import { NO_MARK, RESTART_STRIP, sheetNodes, type Sheet } from "./sheet.ts";

/** Of the corners of a triangle, and of a quadrilateral in the order of a strip. */
// prettier-ignore
const MARKS: Record<number, readonly Triple[]> = {
  3: [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
  4: [[0, 0, NO_MARK], [0, 1, NO_MARK], [1, 0, NO_MARK], [1, 1, NO_MARK]],
};

const atVertex = (vertex: number): Crossing => ({ from: vertex, to: vertex, share: 0 });

function sheetOf(mesh: UnstructuredMesh, patches: readonly (readonly Crossing[])[]): Sheet {
  const { dimension, points } = mesh;
  const nodes = patches.flat();
  const marks = patches.flatMap(({ length }) => MARKS[length]);
  const strips = new Uint32Array(nodes.length + patches.length).fill(RESTART_STRIP);
  let node = 0;
  patches.forEach((patch, before) => patch.forEach(() => (strips[node + before] = node++)));
  return {
    ...sheetNodes(mesh, nodes.length, (n) => {
      const { from, to, share } = nodes[n];
      const along = (axis: number): number => valueOn(nodes[n], (vertex) => points[3 * vertex + axis]);
      const place: Triple = [along(0), dimension === 3 ? along(1) : 0, along(dimension - 1)];
      return { place, cells: [from], blend: share, stride: to - from, marks: marks[n] };
    }),
    strips,
    cellOf(corners, shares) {
      const { from, to, share } = nodes[corners[shares.indexOf(Math.max(...shares))]];
      const index = share < 0.5 ? from : to;
      return { index, cell: [index] };
    },
  };
}

export function vertexPlaneOf(mesh: UnstructuredMesh): Sheet {
  const patches = Array.from(eachCell(mesh), ([a, b, c, d]) =>
    (d === undefined ? [a, b, c] : [a, d, b, c]).map(atVertex),
  );
  return sheetOf(mesh, patches);
}

export function vertexWallOf(mesh: UnstructuredMesh): Sheet {
  return sheetOf(
    mesh,
    mesh.boundary.flatMap(({ kind, vertices }) => (kind === Boundary.wall ? [vertices.map(atVertex)] : [])),
  );
}

/** The plane at `y` through tetrahedra. */
export function vertexSliceOf(mesh: UnstructuredMesh, y: number): Sheet {
  const patches: Crossing[][] = [];
  const isBeyond = (vertex: number): boolean => mesh.points[3 * vertex + 1] > y;
  for (const corners of eachCell(mesh)) {
    if (corners.every(isBeyond) || !corners.some(isBeyond)) continue;
    const all = [...corners];
    patches.push(
      all.filter(isBeyond).flatMap((from) => all.flatMap((to) => crossingOf(mesh, from, to, y) ?? [])),
    );
  }
  return sheetOf(mesh, patches);
}
