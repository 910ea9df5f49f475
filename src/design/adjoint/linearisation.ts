import type { Setup } from "../../case/setup.ts";
import { CpuBackend, runTwin } from "../../cpu/backend.ts";
import { Cells, WIDTH, type Context } from "../../cpu/context.ts";
import { entryAt, RESIDUAL } from "../../cpu/physics/turbulence-system.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { equationsOf } from "../../solver/adjoint/matrix.ts";
import { conditionsOf, type OperatingPoint } from "../../solver/conditions.ts";
import type { Flows } from "../../solver/flows.ts";
import { Forcing } from "../../solver/kernels.ts";
import { buildLevels } from "../../solver/levels.ts";
import { unknownsOf, type Method } from "../../solver/method.ts";
import { MODELS } from "../../solver/models/index.ts";
import { Multigrid } from "../../solver/multigrid.ts";
import { problemOf } from "../../solver/plan.ts";

/** What a linearisation needs of a case that has been solved. */
export interface SolvedFlow {
  /** With the angle that was found for a target lift. */
  readonly point: OperatingPoint;
  /** In the order of `unknownsOf`. */
  readonly unknowns: readonly Float64Array[];
}

export async function solvedFlow({ records, precise }: Flows, index: number): Promise<SolvedFlow> {
  const { point, history } = records[index];
  const { unknowns } = precise.get(index) ?? (await precise.read(index));
  return {
    point: { ...point, alpha: point.cl === undefined ? point.alpha : history[history.length - 1].alpha },
    unknowns,
  };
}

/** A solved flow in the f64 reference, where its equations can be differenced. Its far-field vortex is held. */
export class Linearisation {
  readonly context: Context;
  readonly turbulent: boolean;
  /** The equations of a cell; see `Adjoint`. */
  readonly width: number;
  readonly point: OperatingPoint;
  private readonly method: Method;

  constructor(
    readonly setup: Setup,
    readonly solved: SolvedFlow,
  ) {
    const { point, unknowns } = solved;
    this.point = point;
    const method = (this.method = { ...setup.settings.method, levels: 1, depth: 0 });
    const settings = { ...setup.settings, method };
    const reference = new CpuBackend(
      problemOf({ levels: setup.levels.slice(0, 1), settings, points: [point] }),
    );
    unknownsOf(method).forEach(({ field }, n) => reference.write(field, 0, 0, unknowns[n]));
    reference.setConditions(0, conditionsOf(point, settings, 0));
    reference.run("measure", 0, { still: true });
    this.context = reference.contexts[0][0] as Context;
    this.turbulent = MODELS[method.model].turbulent;
    this.width = method.dimension + 2 + Number(this.turbulent);
  }

  /** The same flow on a mesh that has moved a very little. The wall distance is held; see `addWallDistanceTerms`. */
  on(mesh: Mesh): Context {
    const { context, setup } = this;
    const [level] = buildLevels(mesh, {
      most: 1,
      coarsestCells: 0,
      normalOnly: false,
      turbulent: false,
      slantedRoot: setup.options.edition > 1,
      spatialOrder: context.cells.level.order,
    });
    const { wallLayer } = context.cells.level;
    return { ...context, cells: new Cells({ ...level, wallLayer }, context.viscous) };
  }

  /** The residuals, `width` to a cell. It leaves the gradients and the eddy viscosity as they are in that context. */
  residual(context = this.context): Float64Array {
    const { width, method } = this;
    const { cells, fields } = context;
    new Multigrid(
      { fusedFrom: Infinity, run: (kernel, _, call) => runTwin(context, kernel, call) },
      method,
    ).adopt(Forcing.none);
    const equations = equationsOf(method.dimension);
    const packed = new Float64Array(width * cells.count);
    for (let cell = 0, at = 0; cell < cells.count; cell++) {
      for (let n = 0; n < equations.length; n++) packed[at++] = fields.residual[WIDTH * cell + equations[n]];
      if (this.turbulent) packed[at++] = fields.turbulenceSystem[entryAt(1, cell, RESIDUAL)];
    }
    return packed;
  }
}
