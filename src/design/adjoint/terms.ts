// The discrete equations as local terms, each of which reads a few cells. They call the reference's own physics.
import { WIDTH, type Cells, type Context } from "../../cpu/context.ts";
import { gradients } from "../../cpu/kernels/gradients.ts";
import { turbulenceSource } from "../../cpu/kernels/turbulence-source.ts";
import { turbulenceTransport } from "../../cpu/kernels/turbulence-transport.ts";
import { FaceFlux } from "../../cpu/physics/face-flux.ts";
import { entryAt, RESIDUAL } from "../../cpu/physics/turbulence-system.ts";
import { ViscousFlux } from "../../cpu/physics/viscous-flux.ts";
import { equationsOf, type Group } from "../../solver/adjoint/matrix.ts";
import { FIELD_WIDTHS } from "../../solver/fields.ts";
import { wholeCall } from "../../solver/kernels.ts";
import type { Method } from "../../solver/method.ts";
import { MODELS } from "../../solver/models/index.ts";

/** The places in the `gradients` field of those that a section has. */
export const PLANE_GRADIENTS = [0, 1, 3, 4, 9, 10];

export interface Term {
  readonly output: Group;
  /** A face's term leaves its cell and enters the one beyond. Any other belongs to its cell alone. */
  readonly ofFace: boolean;
  /** How many cells it reads of each group: along the line to both sides of a face, or along every line from a cell. */
  readonly reach: Partial<Record<Group, number>>;
  /** Whether it reads the eddy viscosity, which must then follow each change of the unknowns. */
  readonly readsEddies?: boolean;
  /** Cells that it reads off its line. */
  beside?(cell: number, side: number): number[];
  moveTo?(cell: number, side: number): void;
  evaluate(cell: number, side: number, value: Float64Array): void;
}

/** Adds up to `count` cells beyond one side of a cell to a list. Across a wake cut the index runs the other way. */
export function addCellsBeyond(
  cells: Cells,
  from: number,
  side: number,
  count: number,
  list: number[],
): void {
  for (let n = 0; n < count; n++) {
    const next = cells.neighbour(from, side);
    if (next < 0) return;
    if (!list.includes(next)) list.push(next);
    if (cells.neighbour(next, side ^ 1) !== from) side ^= 1;
    from = next;
  }
}

function inviscidTerm(context: Context, method: Method): Term {
  const { cells } = context;
  const { order, cells: counts } = cells.level;
  const face = new FaceFlux(
    wholeCall("residual", { scheme: method.scheme, ...method.switches, ...method.coefficients }),
  );
  const equations = equationsOf(method.dimension);
  // The end correction of `addWideFlux` reads the next row out from a slip wall.
  const beside = (cell: number, side: number): number[] =>
    side >> 1 === 1 || cell % (counts[0] * counts[1]) >= counts[0]
      ? []
      : [cell, cells.neighbour(cell, side)].filter((one) => one >= 0).map((one) => one + counts[0]);
  return {
    output: "flow",
    ofFace: true,
    reach: { flow: 1 + order / 2 },
    beside: order === 4 && !context.viscous ? beside : undefined,
    evaluate(cell, side, value) {
      face.load(context, cell, side);
      for (let n = 0; n < equations.length; n++)
        value[n] = face.flux[equations[n]] - face.damping[equations[n]];
    },
  };
}

function viscousTerm(context: Context, method: Method): Term {
  const { turbulent } = MODELS[method.model];
  const reach = context.cells.level.order / 2;
  const face = new ViscousFlux(wholeCall("viscous", { quadratic: method.qcr === true }));
  return {
    output: "flow",
    ofFace: true,
    reach: { flow: reach, gradients: reach, ...(turbulent && { turbulence: reach }) },
    readsEddies: turbulent,
    moveTo: (cell, side) => face.moveTo(context, cell, side),
    evaluate(_cell, _side, value) {
      face.find(context);
      for (let n = 0; n < 4; n++) value[n] = -face.flux[n < 3 ? n : WIDTH - 1];
    },
  };
}

function gradientTerm(context: Context): Term {
  // It writes to a field of its own, so that the other terms keep the gradients of the undisturbed flow.
  const scratch = { ...context, fields: { ...context.fields, gradients: context.fields.gradients.slice() } };
  return {
    output: "gradients",
    ofFace: false,
    reach: { flow: context.cells.level.order / 2 },
    evaluate(cell, _, value) {
      gradients(scratch, {}, cell, cell + 1);
      for (let n = 0; n < PLANE_GRADIENTS.length; n++)
        value[n] = scratch.fields.gradients[FIELD_WIDTHS.gradients * cell + PLANE_GRADIENTS[n]];
    },
  };
}

function turbulenceTerm(context: Context, { tripped }: Method): Term {
  const [source, transport] = [
    wholeCall("turbulence-source", { tripped }),
    wholeCall("turbulence-transport"),
  ];
  return {
    output: "turbulence",
    ofFace: false,
    reach: { flow: 1, gradients: 0, turbulence: context.cells.level.order / 2 },
    evaluate(cell, _, value) {
      turbulenceSource(context, source, cell, cell + 1);
      turbulenceTransport(context, transport, cell, cell + 1);
      value[0] = context.fields.turbulenceSystem[entryAt(1, cell, RESIDUAL)];
    },
  };
}

export function termsOf(context: Context, method: Method): Term[] {
  const { viscous, turbulent } = MODELS[method.model];
  return [
    inviscidTerm(context, method),
    ...(viscous ? [viscousTerm(context, method), gradientTerm(context)] : []),
    ...(turbulent ? [turbulenceTerm(context, method)] : []),
  ];
}
