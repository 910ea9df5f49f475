import type { Command } from "commander";
import { DEFAULT_CHECKPOINT_SECONDS } from "../../api/checkpoint-interval.ts";
import type { SolveOptions } from "../../api/prepare.ts";
import type { SolveHooks } from "../../api/solve.ts";
import { DESIGN_SETTINGS } from "../../case/design-options.ts";
import { describeEstimate, estimateRows } from "../../io/result/estimate-summary.ts";
import { derivativeRows } from "../../io/result/gradient-summary.ts";
import { describeFlow, describeRun, forceRows } from "../../io/result/summary.ts";
import type { FolderOptions } from "../../node/solve.ts";
import type { Gradient } from "../../results/gradient.ts";
import type { Result } from "../../results/result.ts";
import { addFlags, flagsOf, SHAPE_HELP } from "../flags.ts";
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

/** How a command solves one flow, and what it prints of that. */
interface Flow<Outcome extends Result> {
  solve(options: SolveOptions & FolderOptions, hooks: SolveHooks): Promise<Outcome>;
  show(result: Outcome, json: boolean): void;
}

function action<Outcome extends Result>({
  solve,
  show,
}: Flow<Outcome>): (shape: string, flags: { json?: boolean; out?: string }) => Promise<void> {
  return async (shape, { json = false, ...options }) => {
    const finish = (result: Outcome): void => {
      clearStatus();
      show(result, json);
      process.exitCode = result.status === "converged" ? 0 : 1;
    };
    const work = async (signal?: AbortSignal): Promise<void> =>
      finish(await solve({ ...options, shape }, { signal, onProgress: progressReporter(), onWarning: warn }));
    if (options.out === undefined) return work();
    try {
      await interruptible(work);
      note(`Wrote the results to ${options.out}`);
    } catch (error) {
      const { UnsavedError } = await import("../../node/solve-to-folder.ts");
      if (error instanceof UnsavedError) finish(error.result as Outcome);
      throw error;
    }
  };
}

function addFlowCommand(program: Command, name: string, description: string): Command {
  return addFlags(program.command(name).description(description).argument("<shape>", SHAPE_HELP))
    .option("--out <DIR>", "Write the result files, a report and checkpoints to this folder")
    .option("--resume", "Continue from the checkpoint in that folder")
    .option(
      "--checkpoint-interval <SECONDS>",
      `Time between checkpoints (default: ${DEFAULT_CHECKPOINT_SECONDS})`,
    )
    .option("--json", "Print one JSON document and nothing else");
}

export function addSolve(program: Command): void {
  addFlowCommand(program, "solve", "Mesh a shape and solve one flow").action(
    action<Result>({
      solve: async (...given) => (await import("../../node/solve.ts")).solveInNode(...given),
      show: (result, json) => (json ? printJson({ ...result, surface: undefined }) : print(summary(result))),
    }),
  );
}

export function addGradient(program: Command): void {
  const command = addFlowCommand(
    program,
    "gradient",
    "Solve one flow, and find the derivatives of its forces",
  );
  for (const flag of DESIGN_SETTINGS.filter(({ name }) => name === "variables").flatMap(flagsOf))
    command.addOption(flag.helpGroup("Gradient:"));
  command.action(
    action<Gradient>({
      solve: async (...given) => (await import("../../node/solve.ts")).gradientInNode(...given),
      show: (result, json) =>
        json ? printJson(result) : print(`${summary(result)}\n\n${table(derivativeRows(result))}`.trimEnd()),
    }),
  );
}
