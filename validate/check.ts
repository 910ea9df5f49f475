import { readFileSync } from "node:fs";
import { solveIn } from "../src/api/solve.ts";
import type { Level } from "../src/solver/levels.ts";
import { nodeEnvironment } from "../src/node/environment.ts";
import type { Result, SolveOptions } from "../src/node.ts";

/** A figure, and the band that it must lie in. */
export interface Measure {
  label: string;
  value: number;
  least: number;
  most: number;
}

export interface Check {
  name: string;
  /** Whether `--quick` runs it. */
  quick: boolean;
  /** It rebuilds `dist/`, so no other may run beside it. */
  alone?: true;
  run(): Promise<Measure[]>;
}

export function measure(
  label: string,
  value: number | null | undefined,
  least: number,
  most: number,
): Measure {
  return { label, value: value ?? NaN, least, most };
}

export function within(
  label: string,
  value: number | null | undefined,
  reference: number,
  share: number,
): Measure {
  return measure(label, value, reference * (1 - share), reference * (1 + share));
}

export function converged({ status }: Result, label = "converged"): Measure {
  return measure(label, Number(status === "converged"), 1, 1);
}

/** A result, with the state of each cell and the geometry that goes with it. */
export async function solveField(
  options: SolveOptions,
): Promise<{ result: Result; state: Float64Array; level: Level }> {
  let field: { state: Float64Array; level: Level } | undefined;
  const result = await solveIn(nodeEnvironment, options, {
    onSolved: async ({ block: setup }, run) =>
      void (field = { state: await run.state(0), level: setup.levels[0] }),
  });
  if (!field) throw new Error("The run left no flow.");
  return { result, ...field };
}

/** For checks that list what went wrong. */
export function noFailures(failures: string[]): Measure[] {
  return [
    measure("failures", failures.length, 0, 0),
    ...failures.map((failure) => measure(failure, 1, 0, 0)),
  ];
}

/** The mean factor by which a fine cycle cuts the residual, from the first to the last. */
export function meanRate({ history }: Result): number {
  return (history[history.length - 1].residual / history[0].residual) ** (1 / (history.length - 1));
}

/** The lines of a text that start with a number, as numbers. */
export function numberRows(text: string): number[][] {
  return text
    .split("\n")
    .filter((line) => /^\s*[-\d.]/.test(line))
    .map((line) => line.trim().split(/\s+/).map(Number));
}

/** The rows of numbers in each zone of a Tecplot file. */
export function tecplotZones(path: string): number[][][] {
  return readFileSync(path, "utf8")
    .split(/^\s*zone.*$/im)
    .slice(1)
    .map(numberRows);
}

/** Linear interpolation in a table whose x rises. */
export function interpolate(xs: readonly number[], ys: readonly number[], x: number): number {
  const n = Math.max(
    1,
    xs.findIndex((value) => value >= x),
  );
  return ys[n - 1] + ((ys[n] - ys[n - 1]) * (x - xs[n - 1])) / (xs[n] - xs[n - 1]);
}
