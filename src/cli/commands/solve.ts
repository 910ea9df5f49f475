import type { Command } from "commander";
import { describeFlow, describeRun, forceRows } from "../../io/summary.ts";
import type { Result } from "../../solver/result.ts";
import { addFlags, SHAPE_HELP } from "../flags.ts";
import { progressReporter } from "../progress.ts";
import { clearStatus, print, printJson, table, warn } from "../terminal.ts";

function summary(result: Result): string {
  const forces = forceRows(result).map(([label, value]) => [
    label,
    value.startsWith("-") ? value : ` ${value}`,
  ]);
  const head = [`${result.options.shape}: ${describeFlow(result)}`, ...describeRun(result)].join("\n");
  return forces.length > 0 ? `${head}\n\n${table(forces)}` : head;
}

async function run(shape: string, { json, ...options }: { json?: boolean }): Promise<void> {
  const { solve } = await import("../../node.ts");
  const result = await solve({ ...options, shape }, { onProgress: progressReporter() });
  clearStatus();
  result.warnings.forEach((warning) => warn(warning));
  if (json) printJson({ ...result, surface: undefined });
  else print(summary(result));
  process.exitCode = result.status === "converged" ? 0 : 1;
}

export function addSolve(program: Command): void {
  addFlags(
    program.command("solve").description("Mesh a shape and solve one flow").argument("<shape>", SHAPE_HELP),
  )
    .option("--json", "Print one JSON document and nothing else")
    .action(run);
}
