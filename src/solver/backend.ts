import type { Triple } from "../mesh/mesh.ts";
import type { Level } from "./levels.ts";
import { DEFAULT_SWITCHES, type SchemeName, type Switches } from "./schemes.ts";

/** The per-cell arrays of each level and case, with the number of values in a cell. */
export const FIELD_WIDTHS = {
  /**
   * Density, three velocities and pressure. Density and pressure are stored less their free-stream
   * values, which keeps the small differences of a slow flow within reach of f32.
   */
  state: 5,
  /** The state at the start of a multistage step. */
  start: 5,
  /** The state as it came from the finer level; the coarse correction is the change since. See also `time-shift`. */
  restricted: 5,
  /** The net flux of mass, momentum and energy out of the cell, forcing included. */
  residual: 5,
  /** The full-approximation forcing, or the defect of an f64 residual on the finest level. */
  forcing: 5,
  /** Dissipative and viscous terms, blended over the stages of a step. */
  dissipation: 5,
  /** The change of the conserved variables that a smoother proposes. */
  correction: 5,
  /** Residual-smoothing coefficients along i, j and k, and the time step over the volume. */
  timeStep: 4,
  /** The upper diagonal of a scalar tridiagonal solve. */
  elimination: 1,
  /** Velocity, squared sound speed, wave-speed floor, volume over time step, viscosity and density for Jacobians. */
  frozen: 8,
  /** The inverse pivot blocks of the line solves, by rows. */
  factors: 25,
  /** The two upper diagonals of a scalar pentadiagonal solve, each for three wave speeds and padded to four. */
  bands: 8,
  /** The two upper blocks of a block pentadiagonal solve, by rows. */
  blockBands: 50,
  /** Gradients of the three velocities and of temperature. */
  gradients: 12,
  eddyViscosity: 1,
  /** The Spalart-Allmaras variable, in free-stream kinematic viscosities. */
  turbulence: 1,
  /** Its linear system: the pull of the neighbour beyond each of six sides, the diagonal and the residual. */
  turbulenceSystem: 8,
  turbulenceForcing: 1,
  turbulenceCorrection: 1,
  /** The last good state and turbulence variable, to go back to if the run diverges. */
  keptState: 5,
  keptTurbulence: 1,
  /** In dual time stepping, the state and turbulence variable one step back. */
  pastState: 5,
  pastTurbulence: 1,
} as const;

export type FieldName = keyof typeof FIELD_WIDTHS;

/** Each kernel has a shader in `shaders/kernels` and a twin of the same name in `src/cpu/kernels`. */
export type KernelName =
  | "initialise"
  | "residual"
  | "gradients"
  | "viscous"
  | "time-step"
  | "smooth-residual"
  | "freeze"
  | "block-step"
  | "relax-points"
  | "factor-lines"
  | "relax-lines"
  | "lu-sweep"
  | "rebase"
  | "adi-lines"
  | "diagonal-lines"
  | "update"
  | "restrict"
  | "restrict-viscosity"
  | "prolong"
  | "baldwin-lomax"
  | "turbulence-start"
  | "turbulence-prolong"
  | "turbulence-source"
  | "turbulence-transport"
  | "turbulence-relax"
  | "turbulence-update"
  | "time-stage"
  | "time-shift"
  | "time-derivative"
  | "time-inertia"
  | "turbulence-shift"
  | "turbulence-derivative"
  | "measure";

/** What the residual kernel does with the forcing. */
export const Forcing = {
  none: 0,
  apply: 1,
  /** The field holds a target residual: subtract this level's own to make the forcing, then apply it. */
  derive: 2,
} as const;

/** The numeric arguments of a kernel, at the values that they take when left out. */
export const CALL_DEFAULTS = {
  /** The share of the correction that a stage applies. */
  alpha: 1,
  /** The weight of fresh dissipation against that of earlier stages. */
  beta: 1,
  forcing: Forcing.none as number,
  /** 1 on a level that only corrects a finer one, and so needs only first-order accuracy. */
  coarse: 0,
  /** The CFL number that the stages bear without residual smoothing. */
  stableCfl: 1,
  /** The weight of the Jacobian in the implicit operator. */
  implicitness: 1,
  /** The least wave speed in that Jacobian, as a share of the largest, and its rise with the pressure sensor. */
  floor: 0,
  shockFloor: 0,
  /** The weight of the wall-normal direction in the time step, which a line solve need not honour in full. */
  normalWeight: 1,
  enthalpyDamping: 0,
  /** The least second-difference coefficient in an ADI factor. */
  leastSecond: 0,
  direction: 0,
  colour: 0,
  /** 1 on the first pass of a sequence, which must not read what earlier sequences left. */
  first: 0,
  /** 1 when transition is fixed. The Spalart-Allmaras ft2 term, which would delay it, is then left out. */
  tripped: 0,
  /** 1 when `measure` is only to look: it then sets the circulation and `lastLift`, and nothing else. */
  still: 0,
  /** The row of the history that `measure` fills. */
  slot: 0,
};

export type Call = typeof CALL_DEFAULTS & Switches & { scheme: SchemeName };
export const DEFAULT_CALL: Call = { ...CALL_DEFAULTS, ...DEFAULT_SWITCHES, scheme: "central" };

/** What differs between the cases that are solved together. `measure` updates the circulation, `cfl` and, for a target lift, the velocity. */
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
  /** The share of each coarse-level correction that is applied. */
  relaxation: number;
  /** The lift force to steer to, and the turn of the stream in radians per unit shortfall; 0 holds the angle. */
  targetLift: number;
  turnGain: number;
  /** The lift force when it was last measured. */
  lastLift: number;
}

/** Sums over one level, in body axes, about the quarter-chord point. */
export interface Sample {
  /** The RMS rate of change of density. */
  readonly residual: number;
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

export interface Problem {
  /** Finest first. */
  readonly levels: readonly Level[];
  readonly viscous: boolean;
  /** Whether any case has a cutoff below 1; shaders leave the terms out otherwise. */
  readonly preconditioned: boolean;
  readonly cases: number;
  /** The fields that the method needs on each level. */
  readonly fields: readonly (readonly FieldName[])[];
}

/** Runs kernels on every active case, in order. A backend may queue them until something is read. */
export interface Backend {
  readonly kind: "gpu" | "cpu";
  readonly adapter: string;
  /** Bytes held by the backend's arrays or buffers. */
  readonly bytes: number;
  /** `restrict` and `prolong` name the finer of their two levels. */
  run(kernel: KernelName, level: number, call?: Partial<Call>): void;
  setConditions(caseIndex: number, conditions: Conditions): void;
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
