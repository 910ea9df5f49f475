// node scripts/fuzz.mjs [RUNS] [FIRST_SEED] [PARSER...]
// Feeds damaged files to each parser. Each must give a value or a typed error, and never crash or hang.
import { Worker, isMainThread, parentPort, workerData } from "node:worker_threads";

/** An input of a few kilobytes that takes this long has hung. */
const HANG_MS = 30_000;

async function fuzz({ runs, first, names }) {
  // The runner must stay open, as readers load their libraries when they first need them.
  const { createServer } = await import("vite");
  const server = await createServer({
    configFile: false,
    server: { middlewareMode: true, ws: false, watch: null },
    optimizeDeps: { noDiscovery: true },
  });
  const { TARGETS, attempt, inputFor } =
    await server.environments.ssr.runner.import("./scripts/fuzz/targets.ts");
  for (const name of names.length > 0 ? names : Object.keys(TARGETS)) {
    if (!Object.hasOwn(TARGETS, name)) throw new Error(`The parsers are ${Object.keys(TARGETS).join(", ")}.`);
    const target = await TARGETS[name]();
    const counts = { read: 0, refused: 0, crashed: 0 };
    for (let seed = first; seed < first + runs; seed++) {
      parentPort.postMessage({ trying: `${name}, seed ${seed}` });
      const outcome = await attempt(target, inputFor(target, seed)).catch((error) => {
        parentPort.postMessage({ failed: true, line: `${name}, seed ${seed}: ${error.stack}` });
        return "crashed";
      });
      counts[outcome]++;
    }
    parentPort.postMessage({
      line: `${name}: ${counts.read} read, ${counts.refused} refused, ${counts.crashed} crashed`,
    });
  }
  await server.close();
}

/** The parsers run in a worker, so that this thread can see one hang. */
function supervise() {
  const [runs = "2000", first = "1", ...names] = process.argv.slice(2);
  if (![runs, first].every((word) => /^\d+$/.test(word)))
    throw new Error("RUNS and FIRST_SEED must be whole numbers.");
  const worker = new Worker(new URL(import.meta.url), {
    workerData: { runs: Number(runs), first: Number(first), names },
  });
  let current = "start-up";
  const watchdog = setTimeout(() => {
    console.log(`${current}: hung`);
    process.exit(1);
  }, HANG_MS);
  worker.on("message", ({ trying, line, failed }) => {
    watchdog.refresh();
    current = trying ?? current;
    if (line) console.log(line);
    if (failed) process.exitCode = 1;
  });
  worker.on("exit", () => clearTimeout(watchdog));
}

if (isMainThread) supervise();
else await fuzz(workerData);
