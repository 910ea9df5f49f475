import type { Command } from "commander";
import { DEFAULT_CHECKPOINT_SECONDS } from "../../api/checkpoint-interval.ts";
import { describeEstimate, estimateRows } from "../../io/result/estimate-summary.ts";
import { describeFlow, describeRun, forceRows } from "../../io/result/summary.ts";
import type { Result } from "../../results/result.ts";
import { addFlags, SHAPE_HELP } from "../flags.ts";
import { interruptible } from "../interrupt.ts";
import { progressReporter } from "../progress.ts";
import { clearStatus, note, print, printJson, table, warn } from "../terminal.ts";

function summary(result: Result): string {
  const forces = forceRows(result).map(([label, value]) => [
    label,
    value.startsWith("-") ? value : ` ${value}`,
  ]);
  const head = [`${result.options.shape}: ${describeFlow(result)}`, ...describeRun(result)].join("\n");
  const { errorEstimate } = result;
  const estimate =
    errorEstimate && `${describeEstimate(errorEstimate)}\n${table(estimateRows(errorEstimate))}`;
  return [head, table(forces), estimate].filter(Boolean).join("\n\n");
}

function show(result: Result, json: boolean): void {
  clearStatus();
  if (json) printJson({ ...result, surface: undefined });
  else print(summary(result));
  process.exitCode = result.status === "converged" ? 0 : 1;
}

async function run(
  shape: string,
  { json = false, ...options }: { json?: boolean; out?: string },
): Promise<void> {
  const { solveInNode } = await import("../../node/solve.ts");
  const solve = async (signal?: AbortSignal): Promise<void> =>
    show(
      await solveInNode({ ...options, shape }, { signal, onProgress: progressReporter(), onWarning: warn }),
      json,
    );
  if (options.out === undefined) return solve();
  try {
    await interruptible(solve);
    note(`Wrote the results to ${options.out}`);
  } catch (error) {
    const { UnsavedError } = await import("../../node/solve-to-folder.ts");
    if (error instanceof UnsavedError) show(error.result, json);
    throw error;
  }
}

export function addSolve(program: Command): void {
  addFlags(
    program.command("solve").description("Mesh a shape and solve one flow").argument("<shape>", SHAPE_HELP),
  )
    .option("--out <DIR>", "Write the result files, a report and checkpoints to this folder")
    .option("--resume", "Continue from the checkpoint in that folder")
    .option(
      "--checkpoint-interval <SECONDS>",
      `Time between checkpoints (default: ${DEFAULT_CHECKPOINT_SECONDS})`,
    )
    .option("--json", "Print one JSON document and nothing else")
    .action(run);
}
