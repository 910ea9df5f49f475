import { InputError } from "../errors.ts";
import { isPlate } from "../mesh/import/boundaries.ts";
import { Boundary, nodeIndex, type Mesh, type Triple } from "../mesh/mesh.ts";
import type { OperatingPoint, Settings } from "./conditions.ts";
import { buildLevels, wallAspectRatio, type Level } from "./levels.ts";
import { SMOOTHERS, type Method } from "./method.ts";
import { MODELS } from "./models.ts";
import type { Options } from "./options.ts";

/** Options with every default filled in that does not depend on the mesh. */
export type FlowOptions = Options &
  Required<
    Pick<Options, "mach" | "alpha" | "model" | "scheme" | "smoother" | "cycle" | "backend" | "precondition">
  >;

/** Wall cells longer than this many times their height call for line solves. */
const THIN_CELLS = 8;
const DEFAULT_TEMPERATURE = 300;
const DEFAULT_MAX_CYCLES = 1000;

function refuse(condition: unknown, message: string): void {
  if (condition) throw new InputError(message);
}

/** Fills in the flow and method defaults, and refuses options that contradict each other. */
export function withDefaults(options: Options): FlowOptions {
  const model = options.model ?? (options.reynolds ? "spalart-allmaras" : "euler");
  const { viscous, turbulent } = MODELS[model];
  const scheme = options.scheme ?? (viscous || options.smoother === "block-jacobi" ? "matrix" : "jst");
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
  return {
    dimension,
    model,
    scheme,
    smoother,
    cycle,
    tripped: options.transition !== undefined,
    stages: options.stages ?? "5/3",
    levels: 1,
    lines: MODELS[model].viscous,
    enthalpyDamping: (options.enthalpyDamping ?? true) && model === "euler",
  };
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
    lines: viscous || wallAspectRatio(levels[0]) > THIN_CELLS,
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
