// Fills the space between the layers and the far field with triangles.
import Constrainautor from "@kninnug/constrainautor";
import Delaunator from "delaunator";
import { distance, type Point } from "../../geometry/plane.ts";
import { scatter, type SizeField } from "./scatter.ts";

/** The points are joined this many times, and smoothed for `SWEEPS` in between. */
const ROUNDS = 3;
const SWEEPS = 5;
/** A triangle whose sides are all over this many times the size is a hole that the fronts have left. */
const HOLE = 1.25;

type Edge = [number, number];

/** The constrained Delaunay triangles that can be reached from the convex hull without crossing an edge, anticlockwise. */
function join(points: readonly Point[], edges: readonly Edge[]): number[] {
  const delaunay = new Delaunator(Float64Array.from(points.flat()));
  const constrained = new Constrainautor(delaunay, edges);
  const { triangles, halfedges } = delaunay;
  const reached = new Uint8Array(triangles.length / 3);
  const queue = [Math.floor(halfedges.indexOf(-1) / 3)];
  reached[queue[0]] = 1;
  const corners: number[] = [];
  for (const triangle of queue) {
    corners.push(triangles[3 * triangle], triangles[3 * triangle + 2], triangles[3 * triangle + 1]);
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      const beyond = Math.floor(halfedges[side] / 3);
      if (beyond < 0 || reached[beyond] || constrained.isConstrained(side)) continue;
      reached[beyond] = 1;
      queue.push(beyond);
    }
  }
  return corners;
}

/** Moves each point from `free` on to the mean of its neighbours, where undivided differences are most accurate. */
function smooth(points: Point[], corners: readonly number[], free: number): void {
  const places = Float64Array.from(points.flat());
  const sums = new Float64Array(3 * points.length);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    sums.fill(0);
    for (let at = 0; at < corners.length; at++) {
      const next = corners[at % 3 === 2 ? at - 2 : at + 1];
      sums[3 * corners[at]] += places[2 * next];
      sums[3 * corners[at] + 1] += places[2 * next + 1];
      sums[3 * corners[at] + 2]++;
    }
    for (let vertex = free; vertex < points.length; vertex++) {
      for (let axis = 0; axis < 2 && sums[3 * vertex + 2] > 0; axis++)
        places[2 * vertex + axis] = sums[3 * vertex + axis] / sums[3 * vertex + 2];
    }
  }
  for (let vertex = free; vertex < points.length; vertex++)
    points[vertex] = [places[2 * vertex], places[2 * vertex + 1]];
}

function fillHoles(points: Point[], corners: readonly number[], sizeAt: SizeField): void {
  const used = new Set<number>();
  for (let at = 0; at < corners.length; at += 3) {
    const own = corners.slice(at, at + 3);
    const [a, b, c] = own.map((vertex) => points[vertex]);
    const centre: Point = [(a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3];
    const shortest = Math.min(distance(a, b), distance(b, c), distance(c, a));
    if (own.some((vertex) => used.has(vertex)) || shortest < HOLE * sizeAt(...centre)) continue;
    for (const vertex of own) used.add(vertex);
    points.push(centre);
  }
}

/**
 * Triangles within a convex `outer` loop and outside some `inner` ones, all of which have the space on their left.
 * Their new points are added to `points`.
 */
export function fillWithTriangles(
  points: Point[],
  inner: readonly number[][],
  outer: readonly number[],
  sizeAt: SizeField,
): number[][] {
  const loops = [...inner, outer];
  const vertices = loops.flat();
  const own = vertices.map((vertex) => points[vertex]);
  let first = 0;
  const edges = loops.flatMap(({ length }) => {
    const start = (first += length) - length;
    return Array.from({ length }, (_, n): Edge => [start + n, start + ((n + 1) % length)]);
  });
  const innerEdges = edges.slice(0, -outer.length);
  scatter(own, edges, innerEdges.length, sizeAt);
  const free = vertices.length;
  let corners = join(own, innerEdges);
  for (let round = 1; round < ROUNDS; round++) {
    smooth(own, corners, free);
    if (round === 1) fillHoles(own, corners, sizeAt);
    corners = join(own, innerEdges);
  }
  const numberOf = (vertex: number): number => (vertices[vertex] ??= points.push(own[vertex]) - 1);
  vertices.length = own.length;
  return Array.from({ length: corners.length / 3 }, (_, n) => corners.slice(3 * n, 3 * n + 3).map(numberOf));
}
