import type { Triple } from "../mesh/mesh.ts";
import type { Call, KernelName } from "../solver/backend.ts";
import { LINE_GROUP, TILE_I, TILE_J } from "./compose.ts";

/** The sizes that a dispatch may follow. */
export interface Extents {
  readonly cells: Triple;
  readonly coarser: Triple;
  /** The first line of each colour, and the number of lines. */
  readonly lines: Triple;
}

/** Workgroup counts for one case. Cases repeat along the third. */
type Shape = (extents: Extents, call: Call) => Triple;

const tiles = ([i, j, k]: Triple): Triple => [Math.ceil(i / TILE_I), Math.ceil(j / TILE_J), k];
const lineGroups = (across: number, rows = 1): Triple => [Math.ceil(across / LINE_GROUP), rows, 1];

const perCell: Shape = ({ cells }) => tiles(cells);
const perCoarseCell: Shape = ({ coarser }) => tiles(coarser);
const perColouredCell: Shape = ({ cells: [i, j, k] }) => tiles([Math.ceil(i / 2), j, k]);
const perColumn: Shape = ({ cells }) => lineGroups(cells[0], cells[2]);
const perLine: Shape = ({ lines }) => lineGroups(lines[2]);
const perColouredLine: Shape = ({ lines }, { colour }) => lineGroups(lines[colour + 1] - lines[colour]);
const perColouredPlane: Shape = ({ cells }, { colour }) => [Math.ceil((cells[2] - colour) / 2), 1, 1];
const perLineAlong: Shape = ({ cells }, { direction }) =>
  lineGroups(cells[direction === 0 ? 1 : 0], cells[direction === 2 ? 1 : 2]);

export interface Pass {
  /** The file in `shaders/kernels`, where it is not the kernel's own. */
  readonly shader?: string;
  readonly shape: Shape;
  readonly writesCases?: boolean;
}

/** The dispatches that make up each kernel. */
export const PASSES: Record<KernelName, readonly Pass[]> = {
  initialise: [{ shape: perCell }],
  residual: [{ shape: perCell }],
  gradients: [{ shape: perCell }],
  viscous: [{ shape: perCell }],
  "time-step": [{ shape: perCell }],
  "smooth-residual": [{ shape: perLineAlong }],
  freeze: [{ shape: perCell }],
  "block-step": [{ shape: perCell }],
  "relax-points": [{ shape: perColouredCell }],
  "factor-lines": [{ shape: perLine }],
  "relax-lines": [{ shape: perColouredLine }],
  "lu-sweep": [{ shape: perColouredPlane }],
  rebase: [{ shape: perCell }],
  "adi-lines": [{ shape: perLineAlong }],
  "diagonal-lines": [{ shape: perLineAlong }],
  update: [{ shape: perCell }],
  restrict: [{ shape: perCoarseCell }],
  "restrict-viscosity": [{ shape: perCoarseCell }],
  prolong: [{ shape: perCell }],
  "baldwin-lomax": [{ shape: perColumn }],
  "turbulence-start": [{ shape: perCell }],
  "turbulence-prolong": [{ shape: perCell }],
  "turbulence-source": [{ shape: perCell }],
  "turbulence-transport": [{ shape: perCell }],
  "turbulence-relax": [{ shape: perColouredLine }],
  "turbulence-update": [{ shape: perCell }],
  "time-stage": [{ shape: perCell }],
  "time-shift": [{ shape: perCell }],
  "time-derivative": [{ shape: perCell }],
  "time-inertia": [{ shape: perCell }],
  "turbulence-shift": [{ shape: perCell }],
  "turbulence-derivative": [{ shape: perCell }],
  measure: [
    { shader: "measure-columns", shape: perColumn },
    { shape: () => [1, 1, 1], writesCases: true },
  ],
};
