import type { Command } from "commander";
import { DESIGN_SETTINGS } from "../../case/design-options.ts";
import { describeOptions } from "../../case/options.ts";
import { comparisonRows, describeOutcome, describeStep, limitRows } from "../../design/summary.ts";
import { addFlags, flagsOf } from "../flags.ts";
import { interruptible } from "../interrupt.ts";
import { note, print, printJson, table, warn } from "../terminal.ts";

const LISTED = ["mach", "cl", "alpha", "reynolds"];

const EPILOGUE = `
Lists make several design points, and are read side by side: the nth point takes the nth value of each.

Examples:
  sonicline design rae2822 --mach 0.734 --cl 0.824 --reynolds 6.5e6 --min-cm -0.092 --out better
  sonicline design naca2412 --mach 0.68,0.72,0.74 --cl 0.5 --reynolds 5e6 --out robust
  sonicline design naca0012 --mach 0.5 --alpha 2 --target-cp wanted.csv --out inverse`;

async function run(
  shape: string,
  { json = false, ...options }: { json?: boolean; out?: string; targetCp?: string },
): Promise<void> {
  const { designInNode } = await import("../../node/design.ts");
  const { withoutSurfaces } = await import("../../api/design-outputs.ts");
  const work = async (signal?: AbortSignal): Promise<void> => {
    const design = await designInNode(
      { ...options, shape },
      {
        signal,
        onProgress: (step) => note(describeStep(step, options.targetCp !== undefined)),
        onConfirming: (what) => note(`Solving both shapes ${what}`),
      },
    );
    design.warnings.forEach(warn);
    if (json) printJson(withoutSurfaces(design));
    else
      print(
        [
          `${shape}: ${describeOutcome(design)}`,
          table(comparisonRows(design)),
          table(limitRows(design)),
        ].join("\n\n"),
      );
    process.exitCode = design.status === "converged" ? 0 : 1;
  };
  if (options.out === undefined) {
    if (!json) note("The new shape will not be kept. Add --out DIR for that.");
    return work();
  }
  await interruptible(work);
  note(`Wrote the new shape and a report to ${options.out}`);
}

export function addDesign(program: Command): void {
  const command = program
    .command("design")
    .description("Change a shape for the least drag at --cl or --alpha, or for a target Cp")
    .argument("<shape>", "A section or a wing: a built-in name, or a file");
  for (const flag of DESIGN_SETTINGS.flatMap(flagsOf)) command.addOption(flag.helpGroup("Design:"));
  command
    .optionsGroup("Design:")
    .option("--target-cp <FILE>", "Follow the pressures in this table of x and Cp, such as a surface.csv");
  addFlags(
    command,
    describeOptions().map((option) => (LISTED.includes(option.name) ? { ...option, value: "LIST" } : option)),
  )
    .option("--out <DIR>", "Write the new shape, a report and checkpoints to this folder")
    .option("--resume", "Continue from the checkpoint in that folder")
    .option("--json", "Print one JSON document and nothing else")
    .addHelpText("after", EPILOGUE)
    .action(run);
}
