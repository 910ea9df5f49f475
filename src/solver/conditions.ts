import type { Triple } from "../mesh/mesh.ts";
import type { Transition } from "../mesh/wall-strips.ts";
import type { Conditions } from "./backend.ts";
import type { Method } from "./method.ts";
import { SMOOTHERS } from "./smoothers/index.ts";

/** The flow that one case asks for. */
export interface OperatingPoint {
  readonly mach: number;
  /** In degrees. With a target lift, the angle to start from. */
  readonly alpha: number;
  readonly cl?: number;
  readonly reynolds?: number;
}

/** What all cases of a run share. */
export interface Settings {
  readonly method: Method;
  readonly vortex: boolean;
  /** Whether slow flows are preconditioned. */
  readonly precondition: boolean;
  /** Replaces the smoother's own limit. */
  readonly cfl?: number;
  /** In kelvin. Without a wall temperature the wall is adiabatic. */
  readonly temperature: number;
  readonly wallTemperature?: number;
  /** The reference area, and the moment centre relative to the quarter-chord point, in reference chords. */
  readonly area: number;
  readonly momentCentre: Triple;
  /** The span squared over the area of both halves; infinite for a section. */
  readonly aspectRatio: number;
  /** Fixed trips. With `ncrit` they only bound the fronts. */
  readonly trips?: Transition;
  /** Stop after this residual drop, rather than when the forces have settled. */
  readonly orders?: number;
  readonly maxCycles: number;
}

/** Below this Mach number, sound is slowed in proportion, so that every slower flow iterates like this one. */
export const PRECONDITIONED_BELOW = 0.3;
/** The vortex formula is singular at Mach 1, and a supersonic stream carries no upwash. */
const VORTEX_BELOW = 0.95;
const SUTHERLAND_KELVIN = 110.4;
/**
 * The share of the estimated turn that is made each cycle. Lift lags the angle, and shocks steepen its slope. That of
 * an inviscid section lags least, and acceleration takes out its overshoot.
 */
const STEERING_SHARE = { usual: 0.4, prompt: 0.6 };
/** Coarse levels hold the eddy viscosity fixed. Their full correction would outrun it, and set a shock swinging, unless acceleration damps that. */
const VISCOUS_RELAXATION = 0.75;
/** What each recovery leaves of the CFL number and of the coarse-level correction. */
const SAFER = { cfl: 0.25, relaxation: 0.75 };

/** Helmbold's formula with the Prandtl-Glauert factor, or Ackeret's in a supersonic stream, held finite near Mach 1. Per radian. */
function liftSlope(mach: number, aspectRatio: number): number {
  if (mach >= 1) return 4 / Math.max(1, Math.sqrt(mach * mach - 1));
  const beta = Math.max(0.4, Math.sqrt(1 - mach * mach));
  return (2 * Math.PI) / (Math.hypot(beta, 2 / aspectRatio) + 2 / aspectRatio);
}

export function cutoffOf(mach: number, { precondition }: Pick<Settings, "precondition">): number {
  return precondition ? Math.min(1, (mach / PRECONDITIONED_BELOW) ** 2) : 1;
}

/** `caution` counts the times that the case has had to recover. */
export function conditionsOf(point: OperatingPoint, settings: Settings, caution: number): Conditions {
  const { mach, cl, reynolds } = point;
  const { method, temperature } = settings;
  const angle = (point.alpha * Math.PI) / 180;
  const [forward, rise] = [mach * Math.cos(angle), mach * Math.sin(angle)];
  const cfl = SMOOTHERS[method.smoother].cfl(method);
  const limit = caution > 0 ? Math.min(cfl.limit, settings.cfl ?? Infinity) : (settings.cfl ?? cfl.limit);
  const cflLimit = Math.max(Math.min(limit, cfl.safe), limit * SAFER.cfl ** caution);
  const dynamicForce = 0.5 * mach * mach * settings.area;
  const steering =
    STEERING_SHARE[!reynolds && method.dimension === 2 && method.depth > 0 ? "prompt" : "usual"];
  return {
    velocity: method.dimension === 2 ? [forward, rise, 0] : [forward, 0, rise],
    circulation: 0,
    vortex: Number(settings.vortex && method.dimension === 2 && mach < VORTEX_BELOW),
    cutoff: cutoffOf(mach, settings),
    cfl: Math.min(cflLimit, cfl.start / 2 ** caution),
    cflLimit,
    viscosity: reynolds ? mach / reynolds : 0,
    sutherland: SUTHERLAND_KELVIN / temperature,
    wallTemperature: (settings.wallTemperature ?? 0) / temperature,
    laminar: method.ncrit ? 1 : 0,
    relaxation: (reynolds && method.depth === 0 ? VISCOUS_RELAXATION : 1) * SAFER.relaxation ** caution,
    targetLift: (cl ?? 0) * dynamicForce,
    lastLift: 0,
    gain: 1,
    change: 0,
    pitchRate: 0,
    pitchSine: 0,
    turnGain:
      cl === undefined ? 0 : steering / (2 ** caution * dynamicForce * liftSlope(mach, settings.aspectRatio)),
  };
}

/** A gas at rest: what a backend holds for a case until it is told otherwise. */
export function stillConditions(): Conditions {
  return {
    velocity: [0, 0, 0],
    circulation: 0,
    vortex: 0,
    cutoff: 1,
    cfl: 1,
    cflLimit: 1,
    viscosity: 0,
    sutherland: 0,
    wallTemperature: 0,
    laminar: 0,
    relaxation: 1,
    targetLift: 0,
    turnGain: 0,
    lastLift: 0,
    gain: 1,
    change: 0,
    pitchRate: 0,
    pitchSine: 0,
  };
}
