// npm run bench -- [--quick] [--json] [--parts euler,kernels] [--sizes 256x64,96x16x24]
// npm run bench -- --methods
// npm run bench -- --peer "COMMAND" --shape MESH --mach 0.8 --alpha 1.25
import { spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { Command, Option } from "commander";
import { describeJob, jobsFor, PARTS, type Job, type Part } from "../src/bench/jobs.ts";
import { benchDocument, measure, type Measurement } from "../src/bench/measure.ts";
import { tablesOf, tableText } from "../src/bench/tables.ts";
import { InputError, SoniclineError } from "../src/errors.ts";
import { nodeEnvironment } from "../src/node/environment.ts";
import { compareMethods } from "./compare.ts";
import { comparePeer, peerTable } from "./peer.ts";

interface Flags {
  json?: boolean;
  quick?: boolean;
  parts?: string;
  sizes?: string;
  methods?: boolean;
  peer?: string;
  shape?: string;
  runs: string;
  job?: string;
}

const host = `${cpus()[0]?.model.trim()}, ${cpus().length} cores, ${process.platform}, Node ${process.versions.node}`;

/** Each job has a process of its own, so that its peak memory is its own and no job warms up another. */
function measureApart(job: Job): Measurement {
  console.error(describeJob(job));
  const { stdout, status, signal } = spawnSync(
    process.execPath,
    [process.argv[1], "--job", JSON.stringify(job)],
    {
      encoding: "utf8",
      stdio: ["ignore", "pipe", "inherit"],
    },
  );
  return status === 0
    ? JSON.parse(stdout)
    : { job, failure: `Its process ended with ${signal ?? `status ${status}`}.` };
}

async function measureHere(job: Job): Promise<void> {
  const measurement = await measure(job, nodeEnvironment);
  console.log(JSON.stringify({ ...measurement, peakProcessBytes: 1024 * process.resourceUsage().maxRSS }));
}

function partsOf(list: string | undefined): Part[] {
  const parts = list?.split(",") ?? Object.keys(PARTS);
  const unknown = parts.find((part) => !Object.hasOwn(PARTS, part));
  if (unknown !== undefined)
    throw new InputError(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(", ")}.`);
  return parts as Part[];
}

function runSuite({ json, quick = false, parts, sizes }: Flags): void {
  const measurements = jobsFor({ parts: partsOf(parts), quick, sizes: sizes?.split(",") }).map(measureApart);
  const tables = [host, ...tablesOf(measurements).map(tableText)];
  process.stdout.write(json ? benchDocument(host, measurements) : `${tables.join("\n\n")}\n`);
  if (measurements.some(({ failure, check }) => failure || check?.agree === false)) process.exitCode = 1;
}

async function runPeer(command: string, { json, shape, runs }: Flags, solveFlags: string[]): Promise<void> {
  if (!shape) throw new InputError("--peer needs --shape: the mesh that the peer's command solves.");
  if (!/^[1-9]\d*$/.test(runs)) throw new InputError(`--runs must be a whole number above 0, not "${runs}".`);
  const comparison = await comparePeer(command, [shape, ...solveFlags], Number(runs));
  console.log(
    json
      ? JSON.stringify({ host, ...comparison }, null, 2)
      : `${host}\n\n${tableText(peerTable(comparison))}`,
  );
}

const program = new Command("npm run bench --")
  .description("Measure speed and memory, or time another solver beside ours")
  .option("--quick", "Small meshes and short timings")
  .option("--parts <LIST>", `Some of ${Object.keys(PARTS).join(",")} (default: all)`)
  .option("--sizes <LIST>", "Meshes in place of the usual ones, such as 256x64,96x16x24")
  .option("--json", "One JSON document on stdout")
  .option("--methods", "Compare every scheme and smoother on one case, in Markdown")
  .option(
    "--peer <COMMAND>",
    "A shell command to time in turns with `sonicline solve`, which gets any other flags",
  )
  .option("--shape <MESH>", "With --peer, the mesh that the peer solves")
  .option("--runs <N>", "With --peer, the turns that each takes", "3")
  .addOption(new Option("--job <JSON>").hideHelp())
  .allowUnknownOption()
  .allowExcessArguments()
  .parse();

try {
  const flags = program.opts<Flags>();
  if (flags.peer) await runPeer(flags.peer, flags, program.args);
  else if (flags.shape || program.args.length > 0)
    throw new InputError(`${program.args[0] ?? "--shape"} is unknown, or needs --peer. See --help.`);
  else if (flags.methods) console.log(await compareMethods(host));
  else if (flags.job) await measureHere(JSON.parse(flags.job));
  else runSuite(flags);
} catch (error) {
  if (!(error instanceof SoniclineError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
