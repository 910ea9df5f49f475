import { Adjoint } from "./adjoint/matrix.ts";
import { Mixer } from "./mixing.ts";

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
  /** What a scalar tridiagonal solve keeps of its elimination. */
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
  /** On an unstructured mesh: the derivatives of a state along x, y and z, with temperature in place of density. */
  vertexSlopes: 15,
  eddyViscosity: 1,
  /** Where transition is predicted, the share of the eddy viscosity that is taken away: 1 less the intermittency. */
  laminarity: 1,
  /** A model's variables. This and the other fields with `turbulence` in their names hold each value once for each variable. */
  turbulence: 1,
  /** Its linear system: the pull of the neighbour beyond each of six sides, the diagonal and the residual. */
  turbulenceSystem: 8,
  /** On an unstructured mesh, the pulls of a vertex's first links. Any further ones act only on the diagonal and the residual. */
  turbulencePulls: 12,
  turbulenceForcing: 1,
  turbulenceCorrection: 1,
  turbulencePivots: 1,
  /** For SST: the product of the gradients of k and omega, over omega, and the eddy viscosity that diffuses each. */
  crossGradient: 1,
  eddyDiffusivity: 2,
  /** For Johnson-King, in the first cell of each column: see `shaders/physics/stress-peak.wgsl`. */
  stressPeak: 8,
  /** The last good state and turbulence variable, to go back to if the run diverges. */
  keptState: 5,
  keptTurbulence: 1,
  /** In dual time stepping, the state and turbulence variable one step back. */
  pastState: 5,
  pastTurbulence: 1,
  /** What acceleration remembers of the state and the turbulence variable, in each of its slots; see `mixing.ts`. */
  stateMemory: 5,
  turbulenceMemory: 1,
  /** Its books. A case has one record of them, and not one for each cell. */
  mixer: Mixer.width,
  /** See `Adjoint`. */
  adjoint: Adjoint.width,
} as const;

export type FieldName = keyof typeof FIELD_WIDTHS;

/** Whether a field is acceleration's. Every level uses the finest one's, as a case is solved on one level at a time. */
export function isMemory(field: string): boolean {
  return field === "mixer" || field.endsWith("Memory");
}

/** What the lengths of fields depend on, besides the mesh. */
export interface Sizing {
  /** Of the acceleration's memory. */
  readonly depth: number;
  /** How many the turbulence model transports. */
  readonly variables: number;
}

/** How many records of its width a field has for one case. */
export function recordCount(field: FieldName, cells: number, { depth, variables }: Sizing): number {
  if (field === "mixer") return 1;
  return cells * (isMemory(field) ? depth + 1 : 1) * (/turbulence/i.test(field) ? variables : 1);
}

/** A field that is solved for, with the fields that go with it. */
export interface Unknown {
  readonly field: FieldName;
  readonly forcing: FieldName;
  readonly kept: FieldName;
  readonly past: FieldName;
  readonly memory: FieldName;
}

export const FLOW: Unknown = {
  field: "state",
  forcing: "forcing",
  kept: "keptState",
  past: "pastState",
  memory: "stateMemory",
};
