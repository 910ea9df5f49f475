import { MOST_CASES, type Conditions, type Sample } from "../solver/backend.ts";
import { KERNELS, type KernelName, type KernelEntry } from "../solver/kernels.ts";
import type { Variant } from "./compose.ts";
import type { Extents } from "./passes.ts";

/** The small records that host and shaders share, in the order of their WGSL declarations. */

/** A call as a shader takes it: the uniform `Call` of `shaders/grid/site.wgsl`, and the variant that it needs. */
export function encodeCall(
  kernel: KernelName,
  { cells, coarser, counts, lines, finest }: Extents,
  call: Readonly<Record<string, unknown>>,
): {
  words: Int32Array<ArrayBuffer>;
  variant: Omit<Variant, "flags" | "lineGroup">;
  flags: Variant["flags"];
} {
  const { takes }: KernelEntry = KERNELS[kernel];
  const numeric = Object.keys(takes).filter((name) => takes[name].type !== "choice");
  const sizes = [...cells, counts[0], ...coarser, counts[1], ...lines, finest];
  const words = new Int32Array(4 * Math.ceil((sizes.length + numeric.length) / 4));
  const floats = new Float32Array(words.buffer);
  words.set(sizes);
  numeric.forEach(
    (name, n) => ((takes[name].type === "f32" ? floats : words)[sizes.length + n] = Number(call[name])),
  );
  const choices = Object.entries(call).filter(([name]) => takes[name].type === "choice");
  const members = numeric.map((name) => `  ${name}: ${takes[name].type},`).join("\n");
  const flags = Object.fromEntries(
    choices.flatMap(([name, value]) => (typeof value === "boolean" ? [[name.toUpperCase(), value]] : [])),
  );
  return { words, variant: { ...Object.fromEntries(choices), members }, flags };
}

/** Where a case's conditions lie in `Cases`, after the list of running cases. */
export function conditionsOffset(caseIndex: number): number {
  return 4 * MOST_CASES + caseIndex * CONDITIONS_BYTES;
}

/** `Conditions` in `shaders/grid/conditions.wgsl`, after the velocity. */
const CONDITIONS = [
  "circulation",
  "vortex",
  "cutoff",
  "cfl",
  "cflLimit",
  "viscosity",
  "sutherland",
  "wallTemperature",
  "laminar",
  "relaxation",
  "targetLift",
  "turnGain",
  "lastLift",
  "gain",
  "change",
  "pitchRate",
  "pitchSine",
] as const;

export const CONDITIONS_BYTES = 16 * Math.ceil((3 + CONDITIONS.length) / 4);
export const CASES_BYTES = MOST_CASES * (4 + CONDITIONS_BYTES);

/** The runs of floats that some conditions fill, each with its offset in bytes. */
export function encodeConditions(conditions: Partial<Conditions>): { offset: number; floats: number[] }[] {
  const { velocity = new Array<undefined>(3).fill(undefined) } = conditions;
  const runs: { offset: number; floats: number[] }[] = [];
  [...velocity, ...CONDITIONS.map((name) => conditions[name])].forEach((value, n, values) => {
    if (value === undefined) return;
    if (values[n - 1] === undefined) runs.push({ offset: 4 * n, floats: [] });
    runs[runs.length - 1].floats.push(value);
  });
  return runs;
}

export function decodeConditions([x, y, z, ...rest]: Float32Array): Conditions {
  const scalars = Object.fromEntries(CONDITIONS.map((name, index) => [name, rest[index]]));
  return { ...(scalars as Record<(typeof CONDITIONS)[number], number>), velocity: [x, y, z] };
}

export const SUMS_FLOATS = 16;

/** `Sums` in `shaders/grid/sums.wgsl`, as `measure` leaves them in the history. */
export function decodeSample(sums: Float32Array): Sample {
  return {
    pressureForce: [sums[0], sums[1], sums[2]],
    residual: sums[3],
    frictionForce: [sums[4], sums[5], sums[6]],
    moment: sums[7],
    faults: sums[8],
    change: sums[12],
    velocity: [sums[9], sums[10], sums[11]],
  };
}
