import type { Command } from "commander";
import { describeOptions } from "../../case/options.ts";
import { describePoint, MOST_POINTS, SWEPT } from "../../case/sweep.ts";
import type { FolderHooks } from "../../node/polar.ts";
import { addFlags, SHAPE_HELP } from "../flags.ts";
import { showPolar } from "../polar-output.ts";
import { isInteractive, note, showStatus, warn } from "../terminal.ts";

const EPILOGUE = `
A LIST holds numbers and first:last:step ranges, such as 0,2,4 or -2:8:0.5. Several lists give every
combination, up to ${MOST_POINTS} points: the flap varies slowest, then Reynolds number, Mach, and alpha or CL.

Examples:
  sonicline polar naca2412 --mach 0.6 --alpha -2:8:0.5 --out polar
  sonicline polar naca0012 --alpha 2 --flap 0.75,-10:20:5
  sonicline polar rae2822 --cl 0.6 --mach 0.6:0.8:0.01 --reynolds 6.5e6`;

interface Flags {
  json?: boolean;
  out?: string;
  shard?: string;
  slurm?: string | true;
}

/** A line for each point as it finishes, and on a terminal the cycle in hand. */
function reporter(): FolderHooks {
  const general = new Set<string>();
  let [done, total] = [0, 0];
  return {
    onWarning(warning) {
      general.add(warning);
      warn(warning);
    },
    onPlanned(_, indices, finished) {
      total = indices.length;
      if (finished > 0) note(`${finished} of ${finished + total} points were already finished.`);
      else if (total === 0) note("This shard has no points.");
    },
    onProgress({ cycles }) {
      if (isInteractive()) showStatus(`${done} of ${total} points finished; cycle ${cycles}`);
    },
    onPoint({ options, status, cycles, warnings }) {
      const point = describePoint(options);
      note(`[${++done}/${total}] ${point}: ${status} after ${cycles} cycles`);
      for (const warning of warnings) if (!general.has(warning)) warn(`${point}: ${warning}`);
    },
  };
}

async function run(shape: string, { json = false, slurm, ...options }: Flags): Promise<void> {
  if (slurm !== undefined) return (await import("../slurm.ts")).writeArrayJob(shape, options, slurm, json);
  const { polarInNode } = await import("../../node/polar.ts");
  showPolar(await polarInNode({ ...options, shape }, reporter()), json);
  if (options.out !== undefined)
    note(`Wrote the ${options.shard === undefined ? "results" : "shard's points"} to ${options.out}`);
}

export function addPolar(program: Command): void {
  const command = program
    .command("polar")
    .description("Solve a sweep of alpha, CL, Mach, Reynolds number or flap angle")
    .argument("<shape>", SHAPE_HELP);
  const options = describeOptions().map((option) =>
    SWEPT.some((name) => name === option.name)
      ? { ...option, value: option.name === "flap" ? "HINGE,LIST" : "LIST" }
      : option,
  );
  addFlags(command, options)
    .option("--out <DIR>", "Write each point, then the polar and a report; a rerun skips finished points")
    .option("--shard <I/N>", "Solve every Nth point from the Ith, for merge to join")
    .option("--slurm [TASKS]", "Solve nothing, and write a Slurm job array of shards into that folder")
    .option("--json", "Print one JSON document and nothing else")
    .addHelpText("after", EPILOGUE)
    .action(run);
}
