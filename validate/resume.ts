import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdtemp, readdir, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { solveByCli, startCli } from "./cli.ts";

/** Both backends, both turbulence models, the f64 digits of a GPU run, a target lift and a wing. */
const CASES = [
  "naca0012 --mach 0.8 --alpha 1.25 --cells 128x32 --orders 9 --max-cycles 80 --backend gpu",
  "rae2822 --mach 0.7 --alpha 2 --reynolds 6.5e6 --cells 96x32 --orders 9 --max-cycles 60 --backend gpu",
  "naca2412 --mach 0.6 --cl 0.5 --cells 64x16 --orders 10 --max-cycles 80 --backend cpu",
  "naca0012 --mach 0.5 --alpha 1 --reynolds 3e6 --model baldwin-lomax --cells 96x32 --max-cycles 60 --orders 9 --backend gpu",
  "onera-m6 --mach 0.84 --alpha 3.06 --cells 64x12x16 --orders 5 --max-cycles 40 --backend gpu",
].map((words) => words.split(" "));
const SIGNALS = ["SIGKILL", "SIGKILL", "SIGINT", "SIGTERM"] as const;
/** These hold no time or path, so a resumed run must match them byte for byte. */
const COMPARED = ["history.csv", "surface.csv", "flow.vts"];
/** A run that ends before its signal comes is tried again with half the delay. */
const MOST_TRIES = 6;

/** A number from 0 to 1 that depends only on the run. */
function draw(run: number): number {
  return createHash("sha256").update(`resume ${run}`).digest().readUInt32LE() / 2 ** 32;
}

const withFolder = (words: readonly string[], folder: string): string[] => [
  ...words,
  "--out",
  folder,
  "--checkpoint-interval",
  "0",
];

async function killAfter(
  words: string[],
  folder: string,
  delay: number,
  signal: NodeJS.Signals,
): Promise<void> {
  for (let attempt = 0; attempt < MOST_TRIES; attempt++) {
    await rm(folder, { recursive: true, force: true });
    const { child, exit } = startCli(["solve", ...withFolder(words, folder)]);
    const timer = setTimeout(() => child.kill(signal), delay / 2 ** attempt);
    const ended = await exit.finally(() => clearTimeout(timer));
    if (ended.signal === signal) return;
    if (ended.status !== 0 && ended.status !== 1)
      throw new Error(`ended by ${ended.signal ?? ended.status}: ${ended.stderr}`);
  }
  throw new Error("it always ended before its signal");
}

async function differences(folder: string, reference: string): Promise<string[]> {
  const found: string[] = [];
  for (const name of COMPARED) {
    if (!(await readFile(join(folder, name))).equals(await readFile(join(reference, name))))
      found.push(`${name} differs`);
  }
  const [ours, theirs] = [await readdir(folder), await readdir(reference)].map((names) =>
    names.sort().join(" "),
  );
  return ours === theirs ? found : [...found, `the folder holds ${ours}`];
}

/** Kills the built command line at seeded random moments, resumes it, and compares with an unbroken run. Returns what failed. */
export async function checkResume(runs: number): Promise<string[]> {
  const scratch = await mkdtemp(join(tmpdir(), "sonicline-resume-"));
  const durations: number[] = [];
  const failures: string[] = [];
  let fromCheckpoint = 0;
  for (let run = 0; run < runs; run++) {
    const [index, signal] = [run % CASES.length, SIGNALS[run % SIGNALS.length]];
    const [words, reference, folder] = [
      CASES[index],
      join(scratch, `whole-${index}`),
      join(scratch, "killed"),
    ];
    const fail = (cause: unknown): number =>
      failures.push(`run ${run} (${words.join(" ")}, ${signal}): ${String(cause)}`);
    try {
      if (durations[index] === undefined) {
        const began = performance.now();
        await solveByCli(withFolder(words, reference));
        durations[index] = performance.now() - began;
      }
      await killAfter(words, folder, draw(run) * durations[index], signal);
      if (existsSync(join(folder, "checkpoint.bin"))) fromCheckpoint++;
      await solveByCli([...words, "--out", folder, "--resume"]);
      (await differences(folder, reference)).forEach(fail);
    } catch (error) {
      fail(error);
    }
  }
  if (fromCheckpoint < Math.floor(runs / 4))
    failures.push(`Only ${fromCheckpoint} of ${runs} runs had a checkpoint to resume from.`);
  await rm(scratch, { recursive: true, force: true });
  return failures;
}
