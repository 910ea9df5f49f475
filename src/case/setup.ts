import { isPlate } from "../mesh/import/boundaries.ts";
import { Boundary, type Mesh, type Reference } from "../mesh/mesh.ts";
import { isMirrored } from "../mesh/mirror.ts";
import { hasTip } from "../mesh/periodic.ts";
import { withPitching } from "../mesh/pitching.ts";
import { isSmoothBody } from "../mesh/smooth-body.ts";
import { wallRings } from "../mesh/wall.ts";
import type { Settings } from "../solver/conditions.ts";
import { buildLevels, callsForLines, type Level } from "../solver/levels.ts";
import { checked, type Method } from "../solver/method.ts";
import { MODELS } from "../solver/models/index.ts";
import { DEFAULT_COEFFICIENTS, DEFAULT_SWITCHES, SCHEMES } from "../solver/schemes.ts";
import { SMOOTHERS } from "../solver/smoothers/index.ts";
import { depthFor } from "./acceleration.ts";
import { portsOf } from "./channel.ts";
import { HIGH_SPEED, refuse, sensorAt, DEFAULT_TEMPERATURE, type FlowOptions } from "./defaults.ts";
import { timePlanOf } from "./time-options.ts";

const DEFAULT_MAX_CYCLES = 1000;
/** Mach numbers; see `mayLoseSymmetry`. */
const SEVERAL_SOLUTIONS = [0.8, 0.95];

/** The method, as far as it can be known before there is a mesh. */
export function methodOf(options: FlowOptions, dimension: 2 | 3): Method {
  const { model, scheme, smoother, cycle } = options;
  const { sensor = sensorAt(options.mach), limiter = DEFAULT_SWITCHES.limiter } = options;
  const guarded = sensor === "high-speed" && !SCHEMES[scheme].scalar && options.edition > 1;
  const { k2 = DEFAULT_COEFFICIENTS.k2, k4 = DEFAULT_COEFFICIENTS.k4 } = options;
  refuse(
    options.periodic && dimension === 2,
    "periodic belongs to a wing. For an endless swept wing, give one with two like sections, the second set back.",
  );
  return checked({
    dimension,
    model,
    scheme,
    switches: { sensor, limiter, guarded },
    coefficients: { k2, k4 },
    spatialOrder: options.spatialOrder,
    highSpeed: options.mach >= HIGH_SPEED,
    time: timePlanOf(options),
    smoother,
    cycle,
    tripped: options.transition !== undefined || options.ncrit !== undefined,
    ncrit: options.ncrit,
    qcr: options.qcr,
    stages: options.stages ?? "5/3",
    levels: 1,
    depth: 0,
    lines: MODELS[model].viscous,
    enthalpyDamping: (options.enthalpyDamping ?? true) && model === "euler",
  });
}

/** The wing's span squared over its area, or infinity where the wall runs from side to side. */
function aspectRatioOf(mesh: Mesh): number {
  if (!hasTip(mesh)) return Infinity;
  const tip = wallRings(mesh).at(-1) ?? [];
  return (2 * mesh.points[3 * tip[tip.length >> 1] + 1] ** 2) / mesh.reference.area;
}

/** All that a run needs of a mesh, and the options with nothing left open. */
export interface Setup {
  /** With the reference lengths that the options ask for. */
  readonly mesh: Mesh;
  readonly levels: readonly Level[];
  readonly settings: Settings;
  readonly options: FlowOptions;
}

/** A mesh's reference lengths, with those that the options ask for instead. */
export function referenceOf(
  { dimension, reference }: Pick<Mesh, "dimension" | "reference">,
  options: FlowOptions,
): Reference {
  const chord = options.refChord ?? reference.chord;
  const area = options.refArea ?? reference.area * (dimension === 2 ? chord / reference.chord : 1);
  refuse(
    options.momentRef && options.momentRef.length !== dimension,
    `momentRef must be ${dimension === 2 ? "x,y for a section" : "x,y,z for a wing"}.`,
  );
  return { chord, area, quarterChord: reference.quarterChord };
}

/** The settings and options of a run on either kind of mesh. Only a section in `free` air has a far-field vortex. */
export function settled(
  { chord, area, quarterChord }: Reference,
  options: FlowOptions,
  method: Method,
  free: boolean,
  aspectRatio: number,
): Pick<Setup, "settings" | "options"> {
  const { dimension, levels } = method;
  const centre = options.momentRef ?? quarterChord.slice(0, dimension);
  const vortex = (options.vortex ?? true) && free;
  const slowness =
    (SMOOTHERS[options.smoother].patience / SMOOTHERS["rk-implicit"].patience) * (levels === 1 ? 10 : 1);
  const maxCycles = options.maxCycles ?? Math.round(DEFAULT_MAX_CYCLES * slowness);
  const offset = (axis: number): number => ((centre[axis] ?? 0) - quarterChord[axis]) / chord;
  return {
    settings: {
      method,
      vortex,
      precondition: options.precondition,
      cfl: options.cfl,
      temperature: options.temperature ?? DEFAULT_TEMPERATURE,
      wallTemperature: options.wallTemperature,
      area: area / chord ** (dimension - 1),
      momentCentre: [offset(0), offset(1), offset(2)],
      aspectRatio,
      trips: tripsOf(options),
      orders: options.orders,
      maxCycles,
    },
    options: {
      ...options,
      vortex,
      acceleration: method.depth > 0,
      refChord: chord,
      refArea: area,
      momentRef: centre,
      levels,
      maxCycles,
    },
  };
}

export function tripsOf({ transition }: FlowOptions): Settings["trips"] {
  const [upper, lower = upper] = transition ?? [];
  return upper === undefined ? undefined : [upper, lower];
}

/** Whether shocks near the tail may give a symmetric section, at no incidence, a pair of lifting solutions besides its own. */
function mayLoseSymmetry({ mach, alpha, cl, reynolds, timeStep }: FlowOptions): boolean {
  return (
    alpha === 0 &&
    cl === undefined &&
    !reynolds &&
    !timeStep &&
    mach >= SEVERAL_SOLUTIONS[0] &&
    mach < SEVERAL_SOLUTIONS[1]
  );
}

export function setUp(given: Mesh, options: FlowOptions): Setup {
  const { dimension } = given;
  const mesh = { ...given, reference: referenceOf(given, options) };
  refuse(
    options.pitch && given.boundaries.some((codes) => codes.includes(Boundary.inlet)),
    "pitch turns the whole mesh, so it needs a body in free air, and not a plate or channel with an inlet.",
  );

  const { viscous, turbulent } = MODELS[options.model];
  const smoother = SMOOTHERS[options.smoother];
  const levels = buildLevels(mesh, {
    most: options.levels ?? Infinity,
    coarsestCells: smoother.coarsestCells,
    normalOnly: viscous && smoother.coarsensNormalOnly === true,
    turbulent,
    slantedRoot: options.edition > 1,
    spatialOrder: options.spatialOrder,
    transition: options.ncrit === undefined ? tripsOf(options) : undefined,
  });
  const plain = methodOf(options, dimension);
  const method = {
    ...plain,
    ...portsOf(levels[0], options),
    depth: depthFor(options.acceleration, plain, levels[0].volumes.length),
    levels: levels.length,
    mirrored: mayLoseSymmetry(options) && isMirrored(given),
    // Separation fixes the circulation of a fast smooth body, and its mirrored lines would meet in the bow shock.
    lines: viscous || (callsForLines(levels[0]) && !(options.mach >= HIGH_SPEED && isSmoothBody(levels[0]))),
  };
  const free = dimension === 2 && !isPlate(mesh.boundaries);
  const run = settled(mesh.reference, options, method, free, aspectRatioOf(given));
  return {
    mesh,
    levels: method.time?.pitch ? withPitching(mesh, levels, run.settings.momentCentre) : levels,
    ...run,
  };
}
