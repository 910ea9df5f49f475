/** What the bench measures, as plain data: a job can be sent to a worker or to a process of its own. */
import type { Options } from "../case/options.ts";
import { parseOptions } from "../case/parse-options.ts";
import { InputError } from "../errors.ts";

export interface BenchCase {
  readonly label: string;
  readonly shape: string;
  readonly options: Options & { readonly cells: number[] };
}

export interface Job {
  readonly kind: "speed" | "copy" | "kernels" | "check" | "polar" | "gradient";
  readonly case: BenchCase;
  readonly backend: "gpu" | "cpu";
  /** Each timing is the best of several, which together take about this long. */
  readonly seconds: number;
  /** Of a gradient. */
  readonly variables?: number;
}

interface Family {
  readonly label: string;
  readonly shape: string;
  readonly options: Options;
  readonly sizes: readonly string[];
  readonly quickSizes: readonly string[];
}

const FAMILIES = {
  euler: {
    label: "NACA 0012, Euler",
    shape: "naca0012",
    options: { mach: 0.8, alpha: 1.25 },
    sizes: ["128x32", "256x64", "512x128", "1024x256", "2048x512"],
    quickSizes: ["128x32", "256x64"],
  },
  rans: {
    label: "RAE 2822, RANS",
    shape: "rae2822",
    options: { mach: 0.729, alpha: 2.31, reynolds: 6.5e6 },
    sizes: ["320x64", "640x128"],
    quickSizes: ["160x32"],
  },
  edges: {
    label: "NACA 0012, Euler, unstructured",
    shape: "naca0012",
    options: { mach: 0.8, alpha: 1.25, topology: "unstructured" },
    sizes: ["384x64", "768x128"],
    quickSizes: ["192x32"],
  },
  "rans-edges": {
    label: "RAE 2822, RANS, unstructured",
    shape: "rae2822",
    options: { mach: 0.729, alpha: 2.31, reynolds: 6.5e6, topology: "unstructured" },
    sizes: ["384x64", "768x128"],
    quickSizes: ["128x24"],
  },
  wing: {
    label: "ONERA M6, Euler",
    shape: "onera-m6",
    options: { mach: 0.84, alpha: 3.06 },
    sizes: ["96x16x16", "192x32x32", "192x32x64", "256x48x80", "320x64x96", "384x80x128"],
    quickSizes: ["96x16x16"],
  },
} satisfies Record<string, Family>;

/** The parts that can be chosen, with what each measures. */
export const PARTS = {
  euler: "Euler airfoil",
  rans: "RANS airfoil",
  edges: "Euler by edges",
  "rans-edges": "RANS by edges",
  wing: "Euler wing",
  cpu: "CPU reference",
  copy: "Copy kernel",
  kernels: "Per-kernel times",
  check: "GPU against CPU",
  polar: "32-point polar",
  gradient: "Gradients",
} as const;
export type Part = keyof typeof PARTS;

export interface Selection {
  readonly parts: readonly Part[];
  /** Small meshes and short timings. */
  readonly quick: boolean;
  /** Replaces the usual sizes: two counts for an airfoil, three for a wing. */
  readonly sizes?: readonly string[];
}

/** The reference takes over a kilobyte for a cell, and larger meshes tell nothing new of it. */
const MOST_CPU_CELLS = 2 ** 20;
/** Kernels are timed on the largest mesh up to this size: enough to fill a GPU, and to fit on any. */
const MOST_PROFILED_CELLS = 2 ** 18;
/** Gradients are timed on the largest mesh up to the size of a section's default one. */
const MOST_GRADIENT_CELLS = 2 ** 15;
const VARIABLE_COUNTS = [24, 96];
const TIMING_SECONDS = { full: 1, quick: 0.1 };

export function cellsOf({ options }: BenchCase): number {
  return options.cells.reduce((product, count) => product * count);
}

function casesOf({ label, shape, options, sizes, quickSizes }: Family, selection: Selection): BenchCase[] {
  const dimension = sizes[0].split("x").length;
  return (selection.sizes ?? (selection.quick ? quickSizes : sizes))
    .map((size) => ({
      label,
      shape,
      options: { ...options, cells: parseOptions({ cells: size }).cells ?? [] },
    }))
    .filter(({ options }) => options.cells.length === dimension)
    .sort((a, b) => cellsOf(a) - cellsOf(b));
}

/** The parts that name a family choose the cases, and the other parts add to each. With no case named, they go with `euler`. */
export function jobsFor(selection: Selection): Job[] {
  const { parts, quick } = selection;
  const named = (Object.keys(FAMILIES) as (keyof typeof FAMILIES)[]).filter((name) => parts.includes(name));
  const seconds = TIMING_SECONDS[quick ? "quick" : "full"];
  const job = (kind: Job["kind"], backend: Job["backend"], benchCase: BenchCase): Job => ({
    kind,
    case: benchCase,
    backend,
    seconds,
  });
  const jobs = (named.length > 0 ? named : (["euler"] as const)).flatMap((name) => {
    const cases = casesOf(FAMILIES[name], selection);
    if (cases.length === 0) return [];
    const profiled = cases.findLast((each) => cellsOf(each) <= MOST_PROFILED_CELLS) ?? cases[0];
    const usual = cases.findLast((each) => cellsOf(each) <= MOST_GRADIENT_CELLS) ?? cases[0];
    return [
      ...cases.flatMap((each) => [
        ...(named.length > 0 ? [job("speed", "gpu", each)] : []),
        ...(parts.includes("cpu") && cellsOf(each) <= MOST_CPU_CELLS ? [job("speed", "cpu", each)] : []),
        ...(parts.includes("copy") ? [job("copy", "gpu", each)] : []),
      ]),
      ...(parts.includes("kernels") ? [job("kernels", "gpu", profiled)] : []),
      ...(parts.includes("check") ? [job("check", "gpu", cases[0])] : []),
      ...(parts.includes("polar") ? [job("polar", "gpu", cases[0])] : []),
      ...(parts.includes("gradient") && usual.options.topology !== "unstructured"
        ? VARIABLE_COUNTS.map((variables) => ({ ...job("gradient", "gpu", usual), variables }))
        : []),
    ];
  });
  if (parts.length === 0 || jobs.length === 0)
    throw new InputError(
      "There is nothing to measure. Choose a part, with sizes such as 256x64 for an airfoil or 96x16x24 for a wing.",
    );
  return jobs;
}

export function describeJob({ kind, backend, case: { label, options } }: Job): string {
  const what = {
    speed: `speed on the ${backend.toUpperCase()}`,
    copy: "copy kernel",
    kernels: "per-kernel times",
    check: "GPU against CPU",
    polar: "32-point polar",
    gradient: "gradients",
  };
  return `${label}, ${options.cells.join("x")}: ${what[kind]}`;
}
