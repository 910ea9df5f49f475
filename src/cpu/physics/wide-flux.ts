import { Boundary } from "../../mesh/mesh.ts";
import { Side } from "../../mesh/side-faces.ts";
import { FREE_STREAM_PRESSURE } from "../../solver/constants.ts";
import { END_ERROR, ROUGH_BEND } from "../../solver/scheme-constants.ts";
import { clear, WIDTH, type Context } from "../context.ts";
import { Face } from "./face.ts";
import { addCentralFlux, Flow, toConserved } from "./flow.ts";
import type { Stencil } from "./stencil.ts";
import { isWide, WideFace } from "./wide.ts";

const wide = new WideFace();
const plain = new Face();
const left = new Flow();
const right = new Flow();
const EXTRAPOLATED = ["density", "u", "v", "w", "gauge", "enthalpy"] as const;

/** The parabola through a wall's first three cells, one cell inside it. Total enthalpy has its own, and so stays uniform. */
function loadGhost({ cells, fields }: Context, second: number): void {
  const row = cells.level.cells[0];
  left.load(fields.state, WIDTH * (second + row));
  for (const [cell, weight] of [
    [second - row, 3],
    [second, -3],
  ]) {
    right.load(fields.state, WIDTH * cell);
    for (const name of EXTRAPOLATED) left[name] += weight * right[name];
  }
}

function addPairFlux(context: Context, from: number, to: number, face: Face, flux: Float64Array): void {
  const { fields } = context;
  if (from === Boundary.wall) loadGhost(context, to);
  else left.load(fields.state, WIDTH * from);
  right.load(fields.state, WIDTH * to);
  addCentralFlux(left, right, face, flux);
}

/**
 * Adds the fourth-order Euler flux through a face between cells. A slip wall is closed to third order: by a ghost cell,
 * and along it by the end correction that makes each column's sum of fluxes their integral. A boundary layer's first
 * cells are too thin to need either.
 */
export function addWideFlux(context: Context, cell: number, side: number, flux: Float64Array): void {
  const { cells } = context;
  const near = cells.neighbour(cell, side);
  plain.load(cells, cell, side);
  const offWall =
    !context.viscous && side === Side.jMax && cells.neighbour(cell, Side.jMin) === Boundary.wall;
  if (isWide(cells, cell, side) || (offWall && cells.neighbour(near, side) >= 0)) {
    wide.load(cells, cell, side);
    for (const { from, to, face } of wide.pairs) addPairFlux(context, from, to, face, flux);
  } else addPairFlux(context, cell, near, plain, flux);

  const [around, outward] = cells.level.cells;
  if (context.viscous || side >> 1 === 1 || cell % (around * outward) >= around) return;
  plain.area *= END_ERROR;
  addPairFlux(context, cell, near, plain, flux);
  plain.area *= -1;
  addPairFlux(context, cell + around, near + around, plain, flux);
}

const inner = new Float64Array(WIDTH + 1);
const outer = new Float64Array(WIDTH + 1);

/**
 * Sets the smooth part of a loaded stencil's third difference: its mean with its neighbours', as (1, 2, 1) / 4. The
 * rest is a fifth difference, which damps the shortest wave as much and keeps the scheme's order. Beside a shock or
 * a boundary the part is nothing, and the dissipation that of the second-order scheme.
 */
export function findResolvedPart(stencil: Stencil, context: Context, cell: number, side: number): void {
  const { resolved, behind, across, ahead } = stencil;
  const { cells, fields } = context;
  clear(resolved);
  if (!isWide(cells, cell, side) || cells.level.cells[side >> 1] < 3) return;
  let bend = 0;
  for (let end = 0; end < 2; end++) {
    const from = stencil.outer[end];
    const to = cells.secondNeighbour(end ? cells.neighbour(cell, side) : cell, end ? side : side ^ 1);
    if (to < 0) return clear(resolved);
    toConserved(fields.state, WIDTH * from, inner);
    toConserved(fields.state, WIDTH * to, outer);
    inner[WIDTH] = fields.state[WIDTH * from + 4];
    outer[WIDTH] = fields.state[WIDTH * to + 4];
    const sign = end ? 1 : -1;
    for (let n = 0; n <= WIDTH; n++) resolved[n] += sign * (outer[n] - inner[n]) - across[n];
    const change = sign * (outer[WIDTH] - inner[WIDTH]) - (end ? ahead : behind)[WIDTH];
    bend = Math.max(bend, Math.abs(change) / (FREE_STREAM_PRESSURE + inner[WIDTH]));
  }
  for (let n = 0; n <= WIDTH; n++) resolved[n] *= 0.25 * Math.max(0, 1 - bend / ROUGH_BEND);
}
