// A software adapter runs invocations in much the same order each time, which hides races that a GPU would show.
import { createHash } from "node:crypto";
import type { SolveOptions } from "../src/api/prepare.ts";
import { TUNINGS, type Tuning } from "../src/gpu/device.ts";
import { problemOf } from "../src/solver/plan.ts";
import type { Run } from "../src/solver/run.ts";
import { measure, noFailures, type Measure } from "./check.ts";
import { inFallingOrder } from "./falling-order.ts";
import { exercise, SET_UPS, unreached, withRewriting, type Rewrite } from "./shader-runs.ts";

/** A hash of each field on each level, and of the sums that a cycle reports. */
async function fingerprints({ plan, backend }: Run): Promise<Map<string, string>> {
  const hashes = new Map([["the sums", JSON.stringify(await backend.readSamples(1))]]);
  for (const [level, fields] of problemOf(plan).fields.entries()) {
    for (const field of fields) {
      const values = await backend.read(field, level, 0);
      hashes.set(`${field} on level ${level}`, createHash("sha256").update(values).digest("hex"));
    }
  }
  return hashes;
}

/** A line for each set-up whose fields are not bitwise the same in rising and falling order. */
function differences(
  tuning: Tuning,
  setUps: Record<string, SolveOptions>,
  rewrite: Rewrite,
): Promise<string[]> {
  const falling: Rewrite = (code, label) => inFallingOrder(rewrite(code, label));
  return withRewriting(tuning, rewrite, (up) =>
    withRewriting(tuning, falling, async (down) => {
      const lines: string[] = [];
      for (const [name, request] of Object.entries(setUps)) {
        const first = await exercise(up, request, fingerprints);
        const second = await exercise(down, request, fingerprints);
        const unequal = [...first.keys()].filter((key) => first.get(key) !== second.get(key));
        if (unequal.length > 0)
          lines.push(`${name}, ${tuning} tuning: the order changes ${unequal.join(", ")}`);
      }
      return lines;
    }),
  );
}

export async function checkInvocationOrder(): Promise<Measure[]> {
  const labels = new Set<string>();
  const note: Rewrite = (code, label) => {
    labels.add(label);
    return code;
  };
  const failures: string[] = [];
  for (const tuning of TUNINGS) failures.push(...(await differences(tuning, SET_UPS, note)));

  const withoutBarriers: Rewrite = (code) => code.replace(/\w+Barrier\(\);/g, "");
  const caught = await differences("hardware", { planted: Object.values(SET_UPS)[0] }, withoutBarriers);
  return [
    measure("a race that is planted by taking out the barriers is caught", caught.length, 1, 1),
    ...noFailures([...failures, ...unreached(labels)]),
  ];
}
