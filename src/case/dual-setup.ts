import { extent } from "d3-array";
import { Boundary } from "../mesh/mesh.ts";
import { cellTotal, isUnstructured, type UnstructuredMesh } from "../mesh/unstructured/mesh.ts";
import { buildDualLevels, type DualLevel } from "../solver/dual/levels.ts";
import { MODELS } from "../solver/models/index.ts";
import { SMOOTHERS } from "../solver/smoothers/index.ts";
import { depthFor } from "./acceleration.ts";
import { HIGH_SPEED, refuse, type FlowOptions } from "./defaults.ts";
import { optionText, type OptionName } from "./options.ts";
import { methodOf, referenceOf, settled, tripsOf, type Setup } from "./setup.ts";

/** A `Setup` on an unstructured mesh, whose unknowns lie at its vertices, in their order. */
export interface DualSetup extends Pick<Setup, "settings" | "options"> {
  readonly mesh: UnstructuredMesh;
  readonly levels: readonly DualLevel[];
}

export type AnySetup = Setup | DualSetup;

export function isDualSetup(setup: AnySetup): setup is DualSetup {
  return isUnstructured(setup.mesh);
}

/** The options that need a block's rows and columns. */
const BLOCK_OPTIONS: readonly OptionName[] = [
  "qcr",
  "ncrit",
  "duration",
  "pitch",
  "exitPressure",
  "channel",
  "periodic",
  "profiles",
  "errorEstimate",
];

/** The values that an unstructured mesh can take, of the options that it takes only some of. */
const DUAL_CHOICES: Partial<Record<OptionName, readonly unknown[]>> = {
  model: ["euler", "laminar", "spalart-allmaras"],
  smoother: ["rk-implicit"],
  scheme: ["jst", "matrix"],
  sensor: ["pressure", "tvd", "high-speed"],
  spatialOrder: [2],
};

/** Refuses, by name, what cannot be honoured on an unstructured mesh. */
export function refuseOnDual(options: FlowOptions, dimension: 2 | 3): void {
  const [lack, where] = options.cellVertex
    ? ["solved without cellVertex", "With cellVertex"]
    : ["and this one is unstructured", "On an unstructured mesh"];
  for (const name of BLOCK_OPTIONS) refuse(options[name], `${name} needs a structured mesh, ${lack}.`);
  for (const [name, choices] of Object.entries(DUAL_CHOICES) as [OptionName, unknown[]][]) {
    const value = options[name];
    if (value === undefined || choices.includes(value)) continue;
    refuse(true, `${where}, ${name} must be ${choices.join(" or ")}, not ${optionText(name, value)}.`);
  }
  const { viscous } = MODELS[options.model];
  refuse(viscous && dimension === 3, "A mesh of tetrahedra is for Euler flow. Leave reynolds and model out.");
  refuse(
    viscous && options.mach >= HIGH_SPEED,
    `Viscous flow from mach ${HIGH_SPEED} needs a structured mesh, ${lack}.`,
  );
}

/** The span squared over the area, from how far the wall reaches. */
function aspectRatioOf({ dimension, boundary, points, reference }: UnstructuredMesh): number {
  if (dimension === 2) return Infinity;
  const ys = boundary.flatMap(({ kind, vertices }) =>
    kind === Boundary.wall ? [points[3 * vertices[0] + 1]] : [],
  );
  const [least = 0, most = 0] = extent(ys);
  return (
    ((boundary.some(({ kind }) => kind === Boundary.symmetry) ? 2 : 1) * (most - least) ** 2) / reference.area
  );
}

export function setUpDual(given: UnstructuredMesh, options: FlowOptions): DualSetup {
  const { dimension, boundary } = given;
  refuseOnDual(options, dimension);
  const has = (wanted: number): boolean => boundary.some(({ kind }) => kind === wanted);
  refuse(has(Boundary.exit), "A channel needs a structured mesh, and this one is unstructured.");
  refuse(
    options.cellVertex && given.vertices.length === (dimension + 1) * cellTotal(given),
    "cellVertex needs a mesh with quadrilaterals, and this one has none.",
  );
  const mesh = { ...given, reference: referenceOf(given, options) };
  const levels = buildDualLevels(mesh, {
    most: options.levels ?? Infinity,
    coarsestCells: SMOOTHERS[options.smoother].coarsestCells,
    ...MODELS[options.model],
    trips: tripsOf(options),
    cellVertex: options.cellVertex,
  });
  const dual = { colours: levels.map(({ lines }) => lines.length) };
  const plain = { ...methodOf(options, dimension), dual };
  const method = {
    ...plain,
    depth: depthFor(options.acceleration, plain, levels[0].volumes.length),
    levels: levels.length,
  };
  // A body on a plane of symmetry has an image, whose vortex cancels its own.
  const free = dimension === 2 && !has(Boundary.symmetry) && !has(Boundary.inlet);
  return { mesh, levels, ...settled(mesh.reference, options, method, free, aspectRatioOf(given)) };
}
