// One mesh of a design, which is moved to follow the shape: its flows, and their derivatives.
import { max, pairs, sum } from "d3-array";
import { setUp, type Setup } from "../case/setup.ts";
import { InputError } from "../errors.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { wallOf, wallRings } from "../mesh/wall.ts";
import type { BackendFactory } from "../solver/backend.ts";
import type { OperatingPoint } from "../solver/conditions.ts";
import { derivativesOf, type Slopes } from "./adjoint/derivatives.ts";
import { Linearisation, type SolvedFlow } from "./adjoint/linearisation.ts";
import { Objectives } from "./adjoint/objectives.ts";
import type { Threads } from "./adjoint/threads.ts";
import type { Brief, Figures } from "./brief.ts";
import { MeshMotion } from "./mesh-motion.ts";
import { wantedOn } from "./target-cp.ts";

/** How flows are solved, if not finely and from the free stream. */
export interface Manner {
  /** The change of drag that is to show. */
  readonly change?: number;
  /** Flows on the same cells to start from. */
  readonly starts?: readonly SolvedFlow[];
}

/** What a design needs of the rest of the product. */
export interface Workshop {
  readonly backend: BackendFactory;
  readonly threads: Threads;
  readonly signal?: AbortSignal;
  /** The cells of each stage, from the roughest to those that the result is confirmed on. */
  readonly stages: readonly (readonly number[])[];
  /** A fresh mesh of the shape at some values of the variables. It throws an `InputError` if there is none. */
  mesh(values: Float64Array, cells: readonly number[]): Promise<Setup>;
  /** Undefined unless every point converges. */
  solve(setup: Setup, points: readonly OperatingPoint[], manner?: Manner): Promise<SolvedFlow[] | undefined>;
}

/** A shape whose flows have been solved. */
export interface Trial {
  readonly values: Float64Array;
  readonly setup: Setup;
  readonly flows: readonly SolvedFlow[];
  readonly figures: readonly Figures[];
}

/** A step needs only the first two digits of a gradient, but the Hessian is learnt from their differences. */
const ADJOINT_TOLERANCE = 2e-3;
/** An adjoint with a greater error than this gives no direction. */
const USELESS_ADJOINT = 0.05;
/** A mesh is made afresh when a face of its wall has turned by this many radians. */
const WORN_TURN = 0.2;

export class DesignMesh {
  private readonly motion: MeshMotion;
  private readonly wanted?: ReadonlyMap<number, number>;

  private constructor(
    private readonly workshop: Workshop,
    private readonly brief: Brief,
    private readonly setup: Setup,
    private readonly origin: Float64Array,
  ) {
    this.motion = new MeshMotion(setup.mesh, brief.form.variables);
    this.wanted = brief.target && wantedOn(setup.mesh, brief.target);
  }

  /** Undefined if the shape cannot be meshed. */
  static async at(
    workshop: Workshop,
    brief: Brief,
    values: Float64Array,
    cells: readonly number[],
  ): Promise<DesignMesh | undefined> {
    const setup = await unlessRefused(() => workshop.mesh(values, cells));
    return setup && new DesignMesh(workshop, brief, setup, values);
  }

  /** Undefined if the mesh folds, or a flow fails. `angles` are where each point's flow begins. */
  async solve(values: Float64Array, angles: readonly number[], manner?: Manner): Promise<Trial | undefined> {
    const moves = values.map((value, n) => value - this.origin[n]);
    const setup = moves.some(Boolean)
      ? await unlessRefused(async () => setUp(this.motion.moved(moves), this.setup.options))
      : this.setup;
    if (!setup?.levels[0].volumes.every((volume) => volume > 0)) return undefined;
    const points = this.brief.points.map((point, n) => ({ ...point, alpha: angles[n] }));
    const flows = await this.workshop.solve(setup, points, manner);
    return (
      flows && {
        values,
        setup,
        flows,
        figures: flows.map((flow) => this.figuresOf(new Linearisation(setup, flow))),
      }
    );
  }

  /** For each point, those of the brief's objectives. Undefined if an adjoint fails. */
  async slopesAt(
    { setup, flows }: Trial,
    earlier?: readonly (readonly Slopes[])[],
  ): Promise<Slopes[][] | undefined> {
    const { backend, threads, signal } = this.workshop;
    const slopes: Slopes[][] = [];
    for (const [n, solved] of flows.entries()) {
      const flow = new Linearisation(setup, solved);
      const aims = { names: this.brief.objectives, wanted: this.wanted };
      slopes.push(
        await derivativesOf(flow, aims, new MeshMotion(setup.mesh, this.motion), {
          backend,
          threads,
          signal,
          tolerance: ADJOINT_TOLERANCE,
          earlier: earlier?.[n],
        }),
      );
      if (!slopes[n].every(({ adjoint }) => adjoint.error < USELESS_ADJOINT)) return undefined;
    }
    return slopes;
  }

  isWornAt({ setup }: Trial): boolean {
    const directions = (mesh: Mesh): number[] => {
      const { points, dimension } = mesh;
      const step = (from: number, to: number, axis: number): number =>
        points[3 * to + axis] - points[3 * from + axis];
      return wallRings(mesh).flatMap((ring) =>
        pairs(ring, (from, to) => Math.atan2(step(from, to, dimension - 1), step(from, to, 0))),
      );
    };
    const first = directions(this.setup.mesh);
    return (
      (max(directions(setup.mesh), (direction, n) => Math.abs(Math.sin(direction - first[n]))) ?? 0) >
      WORN_TURN
    );
  }

  private figuresOf(flow: Linearisation): Figures {
    const names = ["cl", "cd", "cm", "mismatch"] as const;
    const objectives = new Objectives(flow, { names, wanted: this.wanted });
    const shares = wallOf(flow.setup.mesh).map((face) => objectives.on(face, flow.context));
    const [cl, cd, cm, mismatch] = names.map((_, n) => sum(shares, (share) => share[n]));
    return { cl, cd, cm, mismatch };
  }
}

async function unlessRefused<Value>(work: () => Promise<Value>): Promise<Value | undefined> {
  return work().catch((error: unknown) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });
}
