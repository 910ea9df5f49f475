import type { Command } from "commander";
import { showPolar } from "../polar-output.ts";
import { note, warn } from "../terminal.ts";

async function run(path: string, { json = false }: { json?: boolean }): Promise<void> {
  const [{ SweepFolder }, { describeMissing }] = await Promise.all([
    import("../../node/sweep-folder.ts"),
    import("../../io/polar/sweep-files.ts"),
  ]);
  const folder = await SweepFolder.open(path);
  const { points } = folder.sweep;
  const merged = await folder.merge(await folder.read(points.keys(), warn));
  showPolar(merged, json);
  for (const point of merged.missing) warn(describeMissing(point));
  if (merged.points.length > 0) note(`Wrote ${merged.points.length} of ${points.length} points to ${path}`);
  if (merged.missing.length > 0) note("Run the shards again: they solve only what is missing.");
}

export function addMerge(program: Command): void {
  program
    .command("merge")
    .description("Join the points that a polar's shards wrote, and list any that are missing")
    .argument("<dir>", "The --out folder of the shards")
    .option("--json", "Print one JSON document and nothing else")
    .action(run);
}
