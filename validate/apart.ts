// A solve leaves cores idle while the host meshes or waits, so several checks at once finish sooner than in turn.
import { fork } from "node:child_process";
import { noFailures, type Check, type Measure } from "./check.ts";

/** Calls `work` on each item, with up to `jobs` of them under way. */
export async function inParallel<Item>(
  items: readonly Item[],
  jobs: number,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  const queue = items.values();
  const worker = async (): Promise<void> => {
    for (const item of queue) await work(item);
  };
  await Promise.all(Array.from({ length: jobs }, worker));
}

/** Runs a check in a copy of this process, which answers with `reply`. What it prints is held back, to stay in one piece. */
export function runApart({ name }: Check): Promise<{ measures: Measure[]; printed: string }> {
  const child = fork(process.argv[1], [...process.argv.slice(2), "--child", name], {
    serialization: "advanced",
    stdio: ["ignore", "pipe", "inherit", "ipc"],
  });
  let measures: Measure[] | undefined;
  let printed = "";
  child.stdout?.on("data", (text) => (printed += text));
  child.on("message", (message) => (measures = message as Measure[]));
  return new Promise((resolve) =>
    child.on("close", (status, signal) =>
      resolve({
        measures: measures ?? noFailures([`Its process ended with ${signal ?? `status ${status}`}`]),
        printed,
      }),
    ),
  );
}

export function reply(measures: Measure[]): void {
  process.send?.(measures, () => process.disconnect());
}
