import { InputError } from "../errors.ts";
import type { OperatingPoint } from "../solver/conditions.ts";
import { GAMMA } from "../solver/constants.ts";
import { MODELS } from "../solver/models/index.ts";
import {
  DEFAULT_COEFFICIENTS,
  DEFAULT_SWITCHES,
  SCHEMES,
  USER_SCHEMES,
  type Coefficients,
  type SchemeName,
  type Switches,
} from "../solver/schemes.ts";
import { SMOOTHERS } from "../solver/smoothers/index.ts";
import { EDITION } from "./edition.ts";
import type { Options } from "./options.ts";
import { timeDefaults } from "./time-options.ts";

/** Options with every default filled in that does not depend on the mesh. */
export type FlowOptions = Options &
  Required<
    Pick<
      Options,
      "mach" | "alpha" | "model" | "scheme" | "smoother" | "cycle" | "backend" | "precondition" | "edition"
    >
  >;

/** From this Mach number a bow shock calls for the TVD switch and scalar dissipation (Swanson, Turkel and White 1991). */
export const HIGH_SPEED = 2;
/** With fewer cells round a section, its mesh is too far from smooth for fourth order. */
const FEWEST_FOR_ORDER = 96;
/** Twice the usual fourth difference damps the standing waves of a laminar bubble, and costs under half a count. */
const LAMINAR_K4 = 1 / 16;
export const DEFAULT_TEMPERATURE = 300;

const DEFAULT_MACH = 0.5;

/** The Mach number of a flow that has expanded without loss to this share of its total pressure. */
function isentropicMach(ratio: number): number {
  return Math.sqrt((2 * (ratio ** (1 / GAMMA - 1) - 1)) / (GAMMA - 1));
}

export function refuse(condition: unknown, message: string): void {
  if (condition) throw new InputError(message);
}

export function sensorAt(mach = 0): Switches["sensor"] {
  return mach >= HIGH_SPEED ? "high-speed" : DEFAULT_SWITCHES.sensor;
}

/** The sensor, limiter and coefficients, as far as a scheme has them. */
function switchesFor(scheme: SchemeName, options: Options): Partial<Switches & Coefficients> {
  const { switches }: { switches: readonly string[] } = SCHEMES[scheme];
  for (const name of ["sensor", "limiter", "k2", "k4"] as const) {
    const owners = USER_SCHEMES.filter((other) => SCHEMES[other].switches.some((own) => own === name));
    refuse(
      options[name] !== undefined && !switches.includes(name),
      `The ${scheme} scheme has no ${name} to choose. These have: ${owners.join(", ")}.`,
    );
  }
  const defaults = {
    ...DEFAULT_SWITCHES,
    ...DEFAULT_COEFFICIENTS,
    ...(options.ncrit && { k4: LAMINAR_K4 }),
    sensor: sensorAt(options.mach),
  };
  return Object.fromEntries(Object.entries(defaults).filter(([name]) => switches.includes(name)));
}

/**
 * Fourth order has the least error for its time in a steady boundary layer, on a mesh that we know to be smooth. The
 * papers' other smoothers and schemes come with the second order that they were made for. So does predicted
 * transition: fourth order resolves the waves of a laminar layer, which then take twice as long to settle.
 */
function gainsByOrder({
  reynolds,
  mach,
  edition,
  timeStep,
  ncrit,
  scheme,
  smoother,
  cells,
}: FlowOptions): boolean {
  const usual = scheme === "matrix" && (smoother === "rk-implicit" || smoother === "newton-krylov");
  const resolved = !cells || cells[0] >= FEWEST_FOR_ORDER;
  return (
    usual && resolved && reynolds !== undefined && mach < HIGH_SPEED && !timeStep && !ncrit && edition > 1
  );
}

/** Fills in the flow and method defaults, and refuses options that contradict each other. `section` is whether we mesh one. */
export function withDefaults(options: Options, section = false): FlowOptions {
  const model = options.model ?? (options.reynolds ? "spalart-allmaras" : "euler");
  const { viscous, turbulent, algebraic } = MODELS[model];
  const scheme =
    options.scheme ??
    ((viscous && (options.mach ?? 0) < HIGH_SPEED) || options.smoother === "block-jacobi" ? "matrix" : "jst");
  const smoother = options.smoother ?? (options.stages ? "rk" : "rk-implicit");
  refuse(viscous && !options.reynolds, `The ${model} model needs a Reynolds number: set reynolds.`);
  refuse(
    !viscous && options.reynolds,
    "The euler model is inviscid, so reynolds has no effect. Leave one of them out.",
  );
  refuse(!turbulent && options.transition, `transition needs a turbulence model, not ${model}.`);
  refuse(
    !turbulent && options.qcr,
    `qcr changes the turbulent stress, so it needs a turbulence model, not ${model}.`,
  );
  refuse(options.ncrit && !viscous, "ncrit needs a viscous flow: set reynolds.");
  refuse(
    options.ncrit && (!turbulent || algebraic),
    `ncrit needs a turbulence model whose eddy viscosity has a transport equation, such as spalart-allmaras or sst, not ${model}.`,
  );
  refuse(
    options.ncrit && (options.duration ?? options.pitch),
    "ncrit predicts transition in steady flow. With duration or pitch, fix it with transition.",
  );
  refuse(
    model === "sst" && SMOOTHERS[smoother].newton,
    `The ${smoother} smoother stalls on the sst model. Leave smoother out.`,
  );
  refuse(!viscous && options.wallTemperature, "wallTemperature needs a viscous flow: set reynolds.");
  refuse(options.stages && smoother !== "rk", `stages belongs to the rk smoother, not ${smoother}.`);
  const objection = SMOOTHERS[smoother].refuses?.(scheme);
  refuse(objection, `The ${smoother} smoother cannot work with the ${scheme} scheme: ${objection}`);
  const flow: FlowOptions = {
    mach: Math.min(DEFAULT_MACH, isentropicMach(options.exitPressure ?? 0)),
    alpha: 0,
    cycle: SMOOTHERS[smoother].cycle?.(viscous) ?? "w",
    backend: "auto",
    edition: EDITION,
    precondition: true,
    ...(viscous && { temperature: DEFAULT_TEMPERATURE }),
    ...switchesFor(scheme, options),
    ...timeDefaults(options, model, smoother),
    ...options,
    model,
    scheme,
    smoother,
  };
  return { spatialOrder: section && gainsByOrder(flow) ? 4 : 2, ...flow };
}

/**
 * The first cell's height in reference chords. In turbulent flow it is y+ = 1, or the model's own, on a flat plate,
 * whose friction is 0.026 / Re^(1/7); in laminar flow, about a hundredth of the layer's thickness at the trailing edge.
 */
export function wallSpacingFor({ model, reynolds }: FlowOptions): number | undefined {
  if (!reynolds) return undefined;
  const laminar = Math.min(0.005, 0.05 / Math.sqrt(reynolds));
  const { turbulent, wallUnits = 1 } = MODELS[model];
  return turbulent
    ? Math.min(laminar, wallUnits / (reynolds * Math.sqrt(0.013 / reynolds ** (1 / 7))))
    : laminar;
}

export function pointOf({ mach, alpha, cl, reynolds }: FlowOptions): OperatingPoint {
  return { mach, alpha, cl, reynolds };
}
