import { InputError } from "../errors.ts";
import { isPlate } from "../mesh/import/boundaries.ts";
import { Boundary, nodeIndex, type Mesh, type Triple } from "../mesh/mesh.ts";
import { isSmoothBody } from "../mesh/smooth-body.ts";
import type { OperatingPoint, Settings } from "./conditions.ts";
import { buildLevels, callsForLines, type Level } from "./levels.ts";
import { checked, SMOOTHERS, type Method } from "./method.ts";
import { MODELS } from "./models.ts";
import type { Options } from "./options.ts";
import { DEFAULT_SWITCHES, SCHEMES, USER_SCHEMES, type SchemeName, type Switches } from "./schemes.ts";
import { timeDefaults, timePlanOf } from "./time-options.ts";

/** Options with every default filled in that does not depend on the mesh. */
export type FlowOptions = Options &
  Required<
    Pick<Options, "mach" | "alpha" | "model" | "scheme" | "smoother" | "cycle" | "backend" | "precondition">
  >;

/** From this Mach number a bow shock calls for the TVD switch and scalar dissipation (Swanson, Turkel and White 1991). */
export const HIGH_SPEED = 2;
const DEFAULT_TEMPERATURE = 300;
const DEFAULT_MAX_CYCLES = 1000;

function refuse(condition: unknown, message: string): void {
  if (condition) throw new InputError(message);
}

/** The sensor and limiter, as far as a scheme has them. */
function switchesFor(scheme: SchemeName, options: Options): Partial<Switches> {
  const { switches }: { switches: readonly string[] } = SCHEMES[scheme];
  for (const name of ["sensor", "limiter"] as const) {
    const owners = USER_SCHEMES.filter((other) => SCHEMES[other].switches.some((own) => own === name));
    refuse(
      options[name] && !switches.includes(name),
      `The ${scheme} scheme has no ${name} to choose. These have: ${owners.join(", ")}.`,
    );
  }
  const defaults = {
    ...DEFAULT_SWITCHES,
    ...((options.mach ?? 0) >= HIGH_SPEED && { sensor: "high-speed" }),
  };
  return Object.fromEntries(Object.entries(defaults).filter(([name]) => switches.includes(name)));
}

/** Fills in the flow and method defaults, and refuses options that contradict each other. */
export function withDefaults(options: Options): FlowOptions {
  const model = options.model ?? (options.reynolds ? "spalart-allmaras" : "euler");
  const { viscous, turbulent } = MODELS[model];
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
  refuse(!viscous && options.wallTemperature, "wallTemperature needs a viscous flow: set reynolds.");
  refuse(options.stages && smoother !== "rk", `stages belongs to the rk smoother, not ${smoother}.`);
  const objection = SMOOTHERS[smoother].refuses?.(scheme);
  refuse(objection, `The ${smoother} smoother cannot work with the ${scheme} scheme: ${objection}`);
  return {
    mach: 0.5,
    alpha: 0,
    cycle: SMOOTHERS[smoother].cycle?.(viscous) ?? "w",
    backend: "auto",
    precondition: true,
    ...(viscous && { temperature: DEFAULT_TEMPERATURE }),
    ...switchesFor(scheme, options),
    ...timeDefaults(options, model, smoother),
    ...options,
    model,
    scheme,
    smoother,
  };
}

/**
 * The first cell's height in reference chords. In turbulent flow it is y+ = 1 on a flat plate, whose friction
 * is 0.026 / Re^(1/7); in laminar flow, about a hundredth of the layer's thickness at the trailing edge.
 */
export function wallSpacingFor({ model, reynolds }: FlowOptions): number | undefined {
  if (!reynolds) return undefined;
  const laminar = Math.min(0.005, 0.05 / Math.sqrt(reynolds));
  return MODELS[model].turbulent
    ? Math.min(laminar, 1 / (reynolds * Math.sqrt(0.013 / reynolds ** (1 / 7))))
    : laminar;
}

export function pointOf({ mach, alpha, cl, reynolds }: FlowOptions): OperatingPoint {
  return { mach, alpha, cl, reynolds };
}

/** The method, as far as it can be known before there is a mesh. */
export function methodOf(options: FlowOptions, dimension: 2 | 3): Method {
  const { model, scheme, smoother, cycle } = options;
  const { sensor = DEFAULT_SWITCHES.sensor, limiter = DEFAULT_SWITCHES.limiter } = options;
  return checked({
    dimension,
    model,
    scheme,
    switches: { sensor, limiter },
    highSpeed: options.mach >= HIGH_SPEED,
    time: timePlanOf(options),
    smoother,
    cycle,
    tripped: options.transition !== undefined,
    stages: options.stages ?? "5/3",
    levels: 1,
    lines: MODELS[model].viscous,
    enthalpyDamping: (options.enthalpyDamping ?? true) && model === "euler",
  });
}

/** The wing's span squared over its area, or infinity where the wall runs from side to side. */
function aspectRatioOf({ dimension, cells, points, boundaries, reference }: Mesh): number {
  if (dimension === 2 || boundaries[5].includes(Boundary.symmetry)) return Infinity;
  const tip = Math.floor(boundaries[2].lastIndexOf(Boundary.wall) / cells[0]) + 1;
  return (2 * points[3 * nodeIndex(cells, cells[0] >> 1, 0, tip) + 1] ** 2) / reference.area;
}

/** All that a run needs of a mesh, and the options with nothing left open. */
export interface Setup {
  /** With the reference lengths that the options ask for. */
  readonly mesh: Mesh;
  readonly levels: readonly Level[];
  readonly settings: Settings;
  readonly options: FlowOptions;
}

export function setUp(given: Mesh, options: FlowOptions): Setup {
  const { dimension } = given;
  const { quarterChord } = given.reference;
  const chord = options.refChord ?? given.reference.chord;
  const area =
    options.refArea ?? given.reference.area * (dimension === 2 ? chord / given.reference.chord : 1);
  const centre = options.momentRef ?? quarterChord.slice(0, dimension);
  refuse(
    centre.length !== dimension,
    `momentRef must be ${dimension === 2 ? "x,y for a section" : "x,y,z for a wing"}.`,
  );
  const mesh = { ...given, reference: { chord, area, quarterChord } };

  const { viscous, turbulent } = MODELS[options.model];
  const smoother = SMOOTHERS[options.smoother];
  const trips = options.transition;
  const levels = buildLevels(mesh, {
    most: options.levels ?? Infinity,
    coarsestCells: smoother.coarsestCells,
    normalOnly: viscous && smoother.coarsensNormalOnly === true,
    turbulent,
    transition: trips && [trips[0], trips[1] ?? trips[0]],
  });
  const method = {
    ...methodOf(options, dimension),
    levels: levels.length,
    // Separation fixes the circulation of a fast smooth body, and its mirrored lines would meet in the bow shock.
    lines: viscous || (callsForLines(levels[0]) && !(options.mach >= HIGH_SPEED && isSmoothBody(levels[0]))),
  };
  const vortex = (options.vortex ?? true) && dimension === 2 && !isPlate(mesh.boundaries);
  const slowness = (smoother.patience / SMOOTHERS["rk-implicit"].patience) * (levels.length === 1 ? 10 : 1);
  const maxCycles = options.maxCycles ?? Math.round(DEFAULT_MAX_CYCLES * slowness);
  const offset = (axis: number): number => ((centre[axis] ?? 0) - quarterChord[axis]) / chord;
  const momentCentre: Triple = [offset(0), offset(1), offset(2)];
  return {
    mesh,
    levels,
    settings: {
      method,
      vortex,
      precondition: options.precondition,
      cfl: options.cfl,
      temperature: options.temperature ?? DEFAULT_TEMPERATURE,
      wallTemperature: options.wallTemperature,
      area: area / chord ** (dimension - 1),
      momentCentre,
      aspectRatio: aspectRatioOf(given),
      orders: options.orders,
      maxCycles,
    },
    options: {
      ...options,
      vortex,
      refChord: chord,
      refArea: area,
      momentRef: centre,
      levels: levels.length,
      maxCycles,
    },
  };
}
