import type { Triple } from "../mesh/mesh.ts";
import type { AnyLevel } from "./dual/levels.ts";
import type { FieldName, Sizing } from "./fields.ts";
import type { KernelName, Call } from "./kernels.ts";

/** What differs between the cases that are solved together. Kernels update the circulation, `cfl`, `change` and, for a target lift, the velocity. */
export interface Conditions {
  /** The free-stream velocity, whose length is the Mach number. */
  velocity: Triple;
  /** The bound circulation that the far-field vortex carries. */
  circulation: number;
  /** 1 when the circulation follows the lift, 0 when there is no vortex. */
  vortex: number;
  /** The squared Mach number that low-Mach preconditioning scales sound to; 1 turns it off. */
  cutoff: number;
  cfl: number;
  cflLimit: number;
  /** The free-stream viscosity: Mach number over Reynolds number. */
  viscosity: number;
  /** Sutherland's constant over the free-stream temperature. */
  sutherland: number;
  /** Over the free-stream temperature; 0 for an adiabatic wall. */
  wallTemperature: number;
  /** 1 where transition is predicted. With no eddy viscosity to hide it, the floor across thin cells is then cubed. */
  laminar: number;
  /** The share of each coarse-level correction that is applied. */
  relaxation: number;
  /** The lift force to steer to, and the turn of the stream in radians per unit shortfall; 0 holds the angle. */
  targetLift: number;
  turnGain: number;
  /** The lift force when it was last measured. */
  lastLift: number;
  /** The factor by which defect correction magnifies every change. */
  gain: number;
  /** See `Sample`. */
  change: number;
  /** How fast the mesh pitches nose up, in radians per unit time, and the sine of its turn over the present time step. */
  pitchRate: number;
  pitchSine: number;
}

/** Sums over one level, in body axes, about the quarter-chord point. */
export interface Sample {
  /** The RMS rate of change of density. */
  readonly residual: number;
  /** The RMS change that the last cycle proposed, in free-stream speeds; 0 without acceleration. */
  readonly change: number;
  /** How many cells hold an impossible state. */
  readonly faults: number;
  readonly pressureForce: Triple;
  readonly frictionForce: Triple;
  /** Positive nose up. */
  readonly moment: number;
  /** The free stream that the sums belong to. */
  readonly velocity: Triple;
}

/** The most cycles whose samples can wait on the device. */
export const HISTORY_SLOTS = 32;
/** The most cases that are solved in the same dispatches. */
export const MOST_CASES = 64;

/** All that the multigrid cycle needs of a backend. */
export type Stage = Pick<Backend, "run" | "fusedFrom">;

export interface Problem extends Sizing {
  /** Finest first. */
  readonly levels: readonly AnyLevel[];
  readonly viscous: boolean;
  /** Whether any case has a cutoff below 1; shaders leave the terms out otherwise. */
  readonly preconditioned: boolean;
  readonly cases: number;
  /** The fields that the method needs on each level. */
  readonly fields: readonly (readonly FieldName[])[];
  /** For an adjoint, the records of each part of its matrix. All cases share them. */
  readonly matrix?: readonly Float32Array<ArrayBuffer>[];
  /** Makes the calls of a run, so that a backend can get ready for them. */
  rehearse(backend: Stage): void;
}

/** Runs kernels on every active case, in order. A backend may queue them until something is read. */
export interface Backend {
  readonly kind: "gpu" | "cpu";
  readonly adapter: string;
  /** Bytes held by the backend's arrays or buffers. */
  readonly bytes: number;
  /** The first level that is so small that it is best stepped by one workgroup, in one dispatch; else infinite. */
  readonly fusedFrom: number;
  /** `restrict` and `prolong` name the finer of their two levels. */
  run<Name extends KernelName>(kernel: Name, level: number, call?: Partial<Call<Name>>): void;
  /** Starts work that may prove needless, but only on a device that would otherwise idle while it is read. */
  meanwhile?(work: () => void): void;
  /** Those that are left out keep their values. */
  setConditions(caseIndex: number, conditions: Partial<Conditions>): void;
  readConditions(caseIndex: number): Promise<Conditions>;
  /** Chooses the cases that later kernels work on. */
  activate(cases: readonly number[]): void;
  /** The first `slots` samples of each case. */
  readSamples(slots: number): Promise<Sample[][]>;
  /** A field, or its first `count` cells. */
  read(field: FieldName, level: number, caseIndex: number, count?: number): Promise<Float64Array>;
  write(field: FieldName, level: number, caseIndex: number, values: Float64Array): void;
  /** Copies one field of the finest level to another of the same width. */
  copy(from: FieldName, to: FieldName, caseIndex: number): void;
  dispose(): void;
}

export type BackendFactory = (problem: Problem) => Promise<Backend>;
