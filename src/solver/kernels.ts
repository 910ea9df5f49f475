import { DEFAULT_COEFFICIENTS, DEFAULT_SWITCHES, type SchemeName } from "./schemes.ts";

/** What one invocation of a shader works on. Coloured kinds take the kernel's `colour`, and lines along its `direction`. */
export type Domain =
  | "cells"
  | "coarse cells"
  | "coloured cells"
  | "columns"
  | "lines"
  | "coloured lines"
  | "coloured planes"
  | "lines along"
  | "cases"
  /** A whole level, by one workgroup to a case. */
  | "small levels";

/** An argument: its value when left out, and its type in a shader's `call`. A choice picks the shader's variant instead: one of yes or no, by its name in capitals as a flag. */
export interface Argument<Value = unknown> {
  readonly type: "f32" | "i32" | "choice";
  readonly usual: Value;
}

export interface KernelEntry {
  readonly over: Domain;
  readonly takes: Readonly<Record<string, Argument>>;
  /** Whether the shader has a second form for hardware, `SCANNED`, with a workgroup to each line of a section. */
  readonly scans?: boolean;
  /** Whether it follows its level's order. Its shader then has a second form, `FOURTH_ORDER`. */
  readonly ordered?: boolean;
  /** A shader that the device runs first, as when a sum takes two steps. */
  readonly after?: { readonly shader: string; readonly over: Domain };
}

const real = (usual: number): Argument<number> => ({ type: "f32", usual });
const choice = <Value>(usual: Value): Argument<Value> => ({ type: "choice", usual });
const integer: Argument<number> = { type: "i32", usual: 0 };
const flag: Argument<boolean> = { type: "i32", usual: false };

/** What a residual kernel does with the forcing. */
export const Forcing = {
  none: 0,
  apply: 1,
  /** The field holds a target residual: subtract this level's own to make the forcing, then apply it. */
  derive: 2,
} as const;

/** The weight of the Jacobian in an implicit operator. */
const implicitness = real(1);
/** Set on a level that only corrects a finer one, and so needs only first-order accuracy. */
const coarse = flag;
/** Set on the first half-sweep, when the neighbours hold no correction of this system yet. */
const fresh = flag;
/** The share of a correction that is applied. */
const share = real(1);
/** The weight of the new state in the backward difference, per flow time. */
const rate = real(0);
/** Set on the first time step, which has no past. */
const impulsive = flag;
/** The least second-difference coefficient in an ADI factor. */
const leastSecond = real(0);
/** Set for the adjoint, which relaxes the transpose of the implicit system. */
const transposed = choice(false);
/** `kept` is the share of the present value that stays, and `turbulent` whether the model has a part in the step. */
const blending = { share, kept: real(0), turbulent: choice(false) };
const coefficients = { k2: real(DEFAULT_COEFFICIENTS.k2), k4: real(DEFAULT_COEFFICIENTS.k4) };
const factoring = { implicitness, direction: integer, leastSecond, ...coefficients };

/** The models that transport variables. Each has its own files in `shaders/models` and `src/cpu/models`. */
export type TransportedName = DiffusedName | "johnson-king";
/** Those whose variables are convected and diffused through every face. */
type DiffusedName = "spalart-allmaras" | "sst";
const model = choice<TransportedName>("spalart-allmaras");

const freezing = {
  /** The least wave speed in the Jacobian, as a share of the largest, and its rise with the pressure sensor. */
  floor: real(0),
  shockFloor: real(0),
  /** The weight of the wall-normal direction in the time step, which a line solve need not honour in full. */
  normalWeight: real(1),
};

/**
 * Every kernel, with the arguments that it takes. Its shader is `shaders/kernels/NAME.wgsl`, and its twin is
 * `src/cpu/kernels/NAME.ts`. The backends find both by the name, and each says there what it does. On an
 * unstructured mesh, a file of the same name under `shaders/dual` or `src/cpu/dual` takes its place.
 */
export const KERNELS = {
  /** `layer` is the share of each column over which the stream comes to rest at the wall or wake. */
  initialise: { over: "cells", takes: { layer: real(0) } },
  gradients: { over: "cells", ordered: true, takes: {} },
  /** `quadratic` adds the turbulent stress of QCR2000. */
  viscous: { over: "cells", ordered: true, takes: { quadratic: choice(false), coarse } },
  residual: {
    over: "cells",
    ordered: true,
    takes: {
      scheme: choice<SchemeName>("central"),
      sensor: choice(DEFAULT_SWITCHES.sensor),
      limiter: choice(DEFAULT_SWITCHES.limiter),
      /** Whether the mesh has an inlet or exit. The exit's pressure is this share below the inlet's total, or at 0 the stream's. */
      ports: choice(false),
      exitDrop: real(0),
      guarded: choice(DEFAULT_SWITCHES.guarded),
      ...coefficients,
      /** The weight of fresh dissipation against that of earlier stages. */
      beta: real(1),
      forcing: integer,
      coarse,
      /** To find the viscous balance as well, which saves a dispatch: on a section's coarse levels, and on an unstructured mesh. */
      compact: choice(false),
    },
  },
  measure: {
    after: { shader: "measure-columns", over: "columns" },
    over: "cases",
    ordered: true,
    takes: {
      /** The row of the history to fill; none if negative. */
      slot: integer,
      /** Only to look: it then sets the circulation and `lastLift`, and nothing else. */
      still: flag,
      /** To leave the angle to acceleration. */
      held: flag,
    },
  },

  restrict: { over: "coarse cells", takes: {} },
  "restrict-viscosity": { over: "coarse cells", takes: {} },
  laminarise: { over: "cells", takes: {} },
  /**
   * `whole` takes the coarser level's solution, rather than its correction. `lossless` then drops its entropy: agglomerated
   * levels make a layer of it along a slip wall, which triangles take a dozen cycles to carry away.
   */
  prolong: { over: "cells", takes: { whole: flag, lossless: choice(false) } },

  /** `stableCfl` is what the stages bear without residual smoothing. */
  "time-step": { over: "cells", takes: { stableCfl: real(1) } },
  "smooth-residual": { over: "lines along", takes: { direction: integer, enthalpyDamping: real(0) } },
  freeze: { over: "cells", takes: freezing },
  "block-step": { over: "cells", takes: {} },
  "relax-points": { over: "coloured cells", takes: { implicitness, colour: integer, fresh, transposed } },
  "step-points": { over: "small levels", takes: { ...freezing, implicitness, passes: integer } },
  "factor-lines": { over: "lines", takes: { implicitness } },
  "relax-lines": {
    over: "coloured lines",
    scans: true,
    takes: { implicitness, colour: integer, fresh, transposed },
  },
  "step-lines": { over: "small levels", scans: true, takes: { implicitness, passes: integer } },
  "lu-sweep": { over: "coloured planes", takes: { implicitness, colour: integer, forward: flag } },
  "adi-lines": { over: "lines along", takes: factoring },
  "diagonal-lines": { over: "lines along", takes: factoring },
  mirror: { over: "cells", takes: {} },
  rebase: { over: "cells", takes: {} },
  update: { over: "cells", takes: { share } },

  /** Acceleration; see `mixing.ts`. See `Recall` there. */
  "mix-open": { over: "cells", takes: { depth: integer, recall: integer } },
  "mix-weights": {
    after: { shader: "mix-sketch", over: "columns" },
    over: "cases",
    takes: { depth: integer },
  },
  mix: { over: "cells", takes: { depth: integer } },

  /** `step` is in flow times. The `opening` stage keeps the state as the start of the step. */
  "time-stage": { over: "cells", takes: { step: real(0), weight: real(1), opening: flag } },
  "time-shift": { over: "cells", takes: { impulsive } },
  "time-derivative": { over: "cells", takes: { rate } },
  "time-inertia": { over: "cells", takes: { rate } },

  "baldwin-lomax": { over: "columns", takes: { share } },
  /** `blend` is the share of the way that the eddy viscosity moves. */
  "johnson-king": { over: "columns", takes: { model, share, blend: real(1) } },
  "johnson-king-lag": { over: "cells", takes: { model } },
  /** With fixed transition, `tripped` leaves out the ft2 term, which would delay it. */
  "turbulence-source": { over: "cells", takes: { model, tripped: flag } },
  "turbulence-update": { over: "cells", takes: { model, share } },
  "sst-start": { over: "cells", takes: { model } },
  "sst-cross": { over: "cells", takes: {} },
  /**
   * With fixed transition, `tripped` seeds k behind the trip. A `starting` level produces it from no more strain than
   * vorticity: a coarse mesh would otherwise fill the stagnation point with k, which finer ones are slow to clear.
   */
  "sst-source": { over: "cells", takes: { model, tripped: flag, starting: flag } },
  "sst-update": { over: "cells", takes: { model, share } },

  "turbulence-start": { over: "cells", takes: { value: real(0) } },
  "turbulence-prolong": { over: "cells", takes: { model } },
  "turbulence-transport": {
    over: "cells",
    ordered: true,
    takes: { model: choice<DiffusedName>("spalart-allmaras") },
  },
  "turbulence-force": { over: "cells", takes: { model, forcing: integer } },
  "turbulence-factor": { over: "lines", takes: { model } },
  "turbulence-relax": { over: "coloured lines", scans: true, takes: { model, colour: integer, fresh } },
  "turbulence-mix": { over: "cells", takes: { model, depth: integer, opening: flag } },
  "turbulence-shift": { over: "cells", takes: { model, impulsive } },
  "turbulence-derivative": { over: "cells", takes: { model, rate } },

  /** See `Part` in `adjoint/matrix.ts`. `source` and `sink` are places in a cell's record; a `fresh` product adds to nothing. */
  "adjoint-multiply": {
    over: "cells",
    takes: {
      rows: choice(1),
      columns: choice(1),
      part: integer,
      first: integer,
      count: integer,
      slots: integer,
      source: integer,
      sink: integer,
      fresh: flag,
    },
  },
  "adjoint-force": { over: "cells", takes: { ...blending, model } },
  "adjoint-residual": { over: "cells", takes: {} },
  "adjoint-upwind": { over: "cells", takes: { transposed: choice(true) } },
  "adjoint-update": { over: "cells", takes: blending },
  "adjoint-restrict": { over: "coarse cells", takes: {} },
  "adjoint-prolong": { over: "cells", takes: {} },
} as const satisfies Record<string, KernelEntry>;

export type KernelName = keyof typeof KERNELS;

type Takes<Name extends KernelName> = (typeof KERNELS)[Name]["takes"];
/** The arguments of one kernel. */
export type Call<Name extends KernelName> = {
  readonly [Key in keyof Takes<Name>]: Takes<Name>[Key] extends Argument<infer Value> ? Value : never;
};

/** Runs a kernel on a level that is already chosen. */
export type RunKernel = <Name extends KernelName>(kernel: Name, call?: Partial<Call<Name>>) => void;

/** A call with the arguments that it left out. */
export function wholeCall<Name extends KernelName>(kernel: Name, call: Partial<Call<Name>> = {}): Call<Name> {
  const { takes }: KernelEntry = KERNELS[kernel];
  const usual = Object.fromEntries(Object.entries(takes).map(([name, { usual }]) => [name, usual]));
  return { ...usual, ...call } as Call<Name>;
}
