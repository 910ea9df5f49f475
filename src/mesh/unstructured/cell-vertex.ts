import type { Dual } from "./dual.ts";
import { GraphSums } from "./graph.ts";
import { cellTotal, cellVertices, type UnstructuredMesh } from "./mesh.ts";

/**
 * The dual of a plane mesh, with the cell-vertex form of its flux balance (Jameson 1985). A cell's balance takes the mean of the
 * corners' fluxes on each side, and is shared equally among its corners. That is exact for a linear flux, however the mesh is
 * kinked. A patch then swaps its vertex's own flux for that of the boundary condition.
 */
export function withCellBalances(dual: Dual, mesh: UnstructuredMesh): Dual {
  const { centres, volumes } = dual;
  const sums = new GraphSums(volumes.length);
  for (let cell = 0; cell < cellTotal(mesh); cell++) {
    const corners = cellVertices(mesh, cell);
    const count = corners.length;
    corners.forEach((corner, n) => {
      const [next, last] = [3 * corners[(n + 1) % count], 3 * corners[(n + count - 1) % count]];
      const [x, y] = [centres[next + 1] - centres[last + 1], centres[last] - centres[next]];
      for (const vertex of corners) sums.add(vertex, corner, x / (2 * count), y / (2 * count), 0);
    });
  }
  for (const { vertex, area } of dual.patches) sums.add(vertex, vertex, -area[0], -area[1], 0);
  return { ...dual, balances: sums.graph(), patches: dual.patches.map((patch) => ({ ...patch, share: 0 })) };
}
