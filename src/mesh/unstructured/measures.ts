import type { Point } from "../../geometry/plane.ts";
import { dot, tripleAt, type Triple } from "../mesh.ts";
import type { Cells } from "./mesh.ts";

type Places = Pick<Cells, "dimension" | "points">;

export const pointAt = ({ points }: Pick<Cells, "points">, vertex: number): Point => [
  points[3 * vertex],
  points[3 * vertex + 1],
];

/** The vector from one vertex to another. */
export function edgeVector({ points }: Places, from: number, to: number): Triple {
  const [a, b] = [3 * from, 3 * to];
  return [points[b] - points[a], points[b + 1] - points[a + 1], points[b + 2] - points[a + 2]];
}

/** The area vector of a segment or triangle. That of a boundary face points out of the fluid. */
export function faceArea(mesh: Places, corners: ArrayLike<number>): Triple {
  const u = edgeVector(mesh, corners[0], corners[1]);
  if (mesh.dimension === 2) return [u[1], -u[0], 0];
  const v = edgeVector(mesh, corners[0], corners[2]);
  return [(u[1] * v[2] - u[2] * v[1]) / 2, (u[2] * v[0] - u[0] * v[2]) / 2, (u[0] * v[1] - u[1] * v[0]) / 2];
}

/** The signed area of a triangle or quadrilateral, or the volume of a tetrahedron. */
export function cellSize(mesh: Places, corners: ArrayLike<number>): number {
  if (mesh.dimension === 3) return dot(faceArea(mesh, corners), edgeVector(mesh, corners[0], corners[3])) / 3;
  const u = edgeVector(mesh, corners[0], corners[2]);
  const v = edgeVector(mesh, corners[1], corners[3 % corners.length]);
  return (u[0] * v[1] - u[1] * v[0]) / 2;
}

export function centroid({ points }: Places, corners: readonly number[]): Triple {
  const places = corners.map((vertex) => tripleAt(points, vertex));
  const mean = (axis: number): number => places.reduce((sum, place) => sum + place[axis], 0) / places.length;
  return [mean(0), mean(1), mean(2)];
}
