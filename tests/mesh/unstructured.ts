import { expect } from "vitest";
import { prepare } from "../../src/api/prepare.ts";
import { cellSize, faceArea } from "../../src/mesh/unstructured/measures.ts";
import { eachCell } from "../../src/mesh/unstructured/mesh.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";

export async function meshOf(shape, options = {}) {
  return (await prepare({ shape, ...options }, nodeEnvironment)).plan.makeUnstructured();
}

/** By the divergence theorem, cells of positive size fill just what their boundary encloses, if nothing overlaps or is missing. */
export function expectFilled(mesh) {
  const sizes = Array.from(eachCell(mesh), (corners) => cellSize(mesh, corners));
  expect(sizes.every((size) => size > 0)).toBe(true);
  const enclosed = mesh.boundary.reduce((sum, { vertices }) => {
    const x = vertices.reduce((total, vertex) => total + mesh.points[3 * vertex], 0) / vertices.length;
    return sum + x * faceArea(mesh, vertices)[0];
  }, 0);
  expect(sizes.reduce((a, b) => a + b) / enclosed).toBeCloseTo(1, 11);
}

export const facesOfKind = ({ boundary }, kind) => boundary.filter((face) => face.kind === kind);
