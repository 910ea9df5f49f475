import { realpath } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "../errors.ts";
import { shellWord, slurmScript } from "../io/polar/slurm.ts";
import { writeWhole } from "../node/files.ts";
import { checkOut, claimFolder, planFor } from "../node/polar.ts";
import { note, print, printJson } from "./terminal.ts";

const SCRIPT = "polar.sbatch";
/** Enough to share out a task's meshing and shader compilation. */
const POINTS_PER_TASK = 8;
/** Slurm's default MaxArraySize allows task ids up to this. */
const MOST_TASKS = 1000;

function flagOf([name, value]: [string, unknown]): string {
  const flag = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  return typeof value === "boolean" ? `--${value ? "" : "no-"}${flag}` : `--${flag}=${String(value)}`;
}

/** Begins a sweep's folder and writes the job array that fills it. `tasks` is true when no number was given. */
export async function writeArrayJob(
  shape: string,
  { out, shard, ...options }: { out?: string; shard?: string },
  tasks: string | true,
  json: boolean,
): Promise<void> {
  if (out === undefined) throw new InputError("--slurm needs --out, a folder that every node can write to.");
  if (shard !== undefined)
    throw new InputError("--slurm gives each task its own shard, so leave --shard out.");
  if (tasks !== true && !(/^\d+$/.test(tasks) && Number(tasks) >= 1 && Number(tasks) <= MOST_TASKS))
    throw new InputError(`--slurm takes a number of tasks from 1 to ${MOST_TASKS}, not "${tasks}".`);
  checkOut(out);
  const plan = await planFor(out, { ...options, shape });
  const points = plan.points.length;
  const count = tasks === true ? Math.ceil(points / POINTS_PER_TASK) : Math.min(Number(tasks), points);
  const text = slurmScript({
    tasks: count,
    folder: process.cwd(),
    command: [process.execPath, await realpath(process.argv[1]), "polar"],
    rest: [...Object.entries({ ...options, out }).map(flagOf), "--", shape],
  });
  await claimFolder(out, plan);
  const script = join(out, SCRIPT);
  await writeWhole([[script, new TextEncoder().encode(text)]]);
  if (json) printJson({ script, tasks: count });
  else print(script);
  note(
    `${points} points in ${count} ${count === 1 ? "task" : "tasks"}. Submit with: sbatch ${shellWord(script)}`,
  );
  note(`When they have ended: sonicline merge ${shellWord(out)}`);
}
