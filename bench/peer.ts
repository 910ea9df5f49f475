import { spawnSync } from "node:child_process";
import { adapterLabel, figure, type Table } from "../src/bench/tables.ts";
import { InputError } from "../src/errors.ts";
import { listAdapters } from "../src/node/gpu.ts";
import type { Result } from "../src/results/result.ts";

/** Of a whole process and its children. CPU seconds are user and system time on all cores. */
interface Times {
  readonly wallSeconds: number;
  readonly cpuSeconds: number;
}

export interface Comparison {
  readonly command: string;
  readonly peer: readonly Times[];
  readonly sonicline: readonly Times[];
  readonly result: Pick<Result, "status" | "cl" | "cd" | "cycles" | "backend" | "adapter"> & {
    software: boolean;
  };
}

/** Node cannot ask for a child's CPU time, but a POSIX shell can: `times` prints its own, then its children's. */
const TIMED = '"$@"; status=$?; times >&3; exit $status';
const MOST_OUTPUT_BYTES = 2 ** 30;

function timed(name: string, command: readonly string[]): Times & { stdout: string } {
  const begun = performance.now();
  const { status, output, error } = spawnSync("sh", ["-c", TIMED, "sh", ...command], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    maxBuffer: MOST_OUTPUT_BYTES,
  });
  const wallSeconds = (performance.now() - begun) / 1000;
  if (error) throw new InputError(`${name} could not be timed, which takes a POSIX shell: ${error.message}`);
  const [, stdout, stderr, times] = output.map((text) => text ?? "");
  if (status !== 0)
    throw new InputError(
      `${name} ended with status ${status}, so its time means nothing.\n${stderr.slice(-2000)}`.trim(),
    );
  const children = [...times.matchAll(/(\d+)m\s*([\d.,]+)s/g)].slice(2);
  const cpuSeconds = children.reduce(
    (sum, [, minutes, seconds]) => sum + 60 * Number(minutes) + Number(seconds.replace(",", ".")),
    0,
  );
  return { wallSeconds, cpuSeconds, stdout };
}

/** Runs the peer and our built command line in turns, so that a machine's drift falls on both alike. */
export async function comparePeer(
  command: string,
  solveArguments: readonly string[],
  runs: number,
): Promise<Comparison> {
  timed("The build", [process.execPath, "scripts/build.mjs", "node"]);
  const turns = Array.from({ length: runs }, (_, turn) => {
    console.error(`Turn ${turn + 1} of ${runs}`);
    return {
      sonicline: timed("sonicline solve", [
        process.execPath,
        "dist/cli.js",
        "solve",
        ...solveArguments,
        "--json",
      ]),
      peer: timed("The peer's command", ["sh", "-c", command]),
    };
  });
  const timesOf = (who: "peer" | "sonicline"): Times[] =>
    turns.map(({ [who]: { stdout, ...times } }) => times);
  const { status, cl, cd, cycles, backend, adapter }: Result = JSON.parse(turns[0].sonicline.stdout);
  const software =
    backend === "gpu" && (await listAdapters()).some((each) => each.name === adapter && each.software);
  const result = { status, cl, cd, cycles, backend, adapter, software };
  return { command, peer: timesOf("peer"), sonicline: timesOf("sonicline"), result };
}

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
}

export function peerTable({ command, peer, sonicline, result }: Comparison): Table {
  const summary = (turns: readonly Times[]): number[] =>
    (["wallSeconds", "cpuSeconds"] as const).flatMap((key) => {
      const values = turns.map((turn) => turn[key]);
      return [median(values), Math.min(...values)];
    });
  const [ours, theirs] = [summary(sonicline), summary(peer)];
  const row = (name: string, values: number[]): string[] => [name, ...values.map((value) => figure(value))];
  const { adapter, software, cl, cd, cycles } = result;
  return {
    title: `Sonicline on ${adapterLabel({ name: adapter, software })}, against: ${command}`,
    note: `Whole processes, ${peer.length} turns each. Sonicline gave CL ${cl?.toFixed(4)} and CD ${cd?.toFixed(5)} in ${cycles} cycles.`,
    columns: ["Solver", "Wall s, median", "Wall s, best", "CPU s, median", "CPU s, best"],
    rows: [
      row("Sonicline", ours),
      row("Peer", theirs),
      row(
        "Peer / Sonicline",
        theirs.map((value, index) => value / ours[index]),
      ),
    ],
  };
}
