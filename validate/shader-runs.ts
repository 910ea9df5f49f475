// Short real runs on a device whose shaders can be seen and rewritten on their way to the compiler.
import { readdirSync } from "node:fs";
import type { SolveOptions } from "../src/api/prepare.ts";
import { Session } from "../src/api/session.ts";
import { AdjointSystem } from "../src/design/adjoint/system.ts";
import type { Gpu, Tuning } from "../src/gpu/device.ts";
import { nodeEnvironment } from "../src/node/environment.ts";
import { nodeGpu } from "../src/node/gpu.ts";
import type { Run } from "../src/solver/run.ts";
import { ADJOINT_ROWS, linearised } from "../tests/design/linearised.ts";
import { callKernels } from "../tests/solver/twin-calls.ts";
import { ROWS } from "../tests/solver/twin-rows.ts";

/** A shader's new code. Its label is the name of its file. */
export type Rewrite = (code: string, label: string) => string;

export const SET_UPS = {
  ...ROWS,
  ...Object.fromEntries(Object.entries(ADJOINT_ROWS).map(([name, request]) => [`adjoint, ${name}`, request])),
} as Record<string, SolveOptions>;

/** Lends a new device that compiles what `rewrite` makes of each shader. */
export async function withRewriting<Value>(
  tuning: Tuning,
  rewrite: Rewrite,
  use: (gpu: Gpu) => Promise<Value>,
): Promise<Value> {
  const { device, release, ...adapter } = await nodeGpu();
  const create = device.createShaderModule.bind(device);
  device.createShaderModule = ({ code, label = "" }) => create({ label, code: rewrite(code, label) });
  try {
    return await use({ ...adapter, device, tuning, release: () => {} });
  } finally {
    release();
  }
}

/** Takes a set-up through its real start, and then the calls that the twin tests compare. An adjoint's cycle ends in the run's `correction`. */
export async function exercise<Value>(
  gpu: Gpu,
  request: SolveOptions,
  inspect: (run: Run) => Promise<Value>,
): Promise<Value> {
  const session = await Session.open(
    { ...request, backend: "gpu" },
    { ...nodeEnvironment, gpu: async () => gpu },
  );
  const run = await session.createRun();
  try {
    run.start();
    callKernels(run.multigrid, run.backend, run.plan.settings.method);
    if (Object.values<object>(ADJOINT_ROWS).includes(request)) {
      const { flow, residual, parts } = await linearised(session.block, run);
      const system = await AdjointSystem.open(flow, parts, session.compute.backend);
      const cycled = await system.precondition(await system.multiply(residual));
      run.backend.write(
        "correction",
        0,
        0,
        flow.context.fields.state.map((_, n) => cycled[n % cycled.length]),
      );
      system.dispose();
    }
    return await inspect(run);
  } finally {
    run.dispose();
    session.close();
  }
}

/** A line for each kernel's file that is not among `labels`. */
export function unreached(labels: ReadonlySet<string>): string[] {
  return readdirSync("shaders/kernels")
    .filter((file) => !labels.has(file.replace(/\.wgsl$/, "")))
    .map((file) => `No row of tests/solver/twin-rows.ts reaches ${file}`);
}
