import type { Command } from "commander";
import type { Options } from "../../case/options.ts";
import type { Triple } from "../../mesh/mesh.ts";
import { print, printJson, table } from "../terminal.ts";

/** Capacity is given for meshes of the usual proportions, and for the default method of each flow. */
const PROPORTIONS: Record<2 | 3, Triple> = { 2: [256, 64, 1], 3: [192, 32, 48] };
const FLOWS: Record<"euler" | "rans", Options> = { euler: {}, rans: { reynolds: 1e6 } };

async function run({ json }: { json?: boolean }): Promise<void> {
  const [{ listAdapters, nodeGpu }, { largestMesh }, { withDefaults }, { methodOf }] = await Promise.all([
    import("../../node/gpu.ts"),
    import("../../gpu/capacity.ts"),
    import("../../case/defaults.ts"),
    import("../../case/setup.ts"),
  ]);
  const adapters = (await listAdapters()).map((adapter) => {
    const largest = (dimension: 2 | 3, flow: Options): number[] =>
      largestMesh(adapter.limits, methodOf(withDefaults(flow), dimension), PROPORTIONS[dimension]);
    const sizes = (dimension: 2 | 3): Record<keyof typeof FLOWS, number[]> => ({
      euler: largest(dimension, FLOWS.euler),
      rans: largest(dimension, FLOWS.rans),
    });
    return { ...adapter, largestMesh: { section: sizes(2), wing: sizes(3) } };
  });
  if (json) printJson({ adapters });
  // Opening a device is what says why there is none.
  if (adapters.length === 0) (await nodeGpu()).release();
  if (json) return;
  const blocks = adapters.map(({ name, software, limits, largestMesh: { section, wing } }, index) => {
    const mebibytes = Math.round(
      Math.min(limits.maxStorageBufferBindingSize, limits.maxBufferSize) / 2 ** 20,
    );
    const sizes = table([
      ["  Largest mesh", "Euler", "RANS"],
      ["  Section (2D)", section.euler.join("x"), section.rans.join("x")],
      ["  Wing (3D)", wing.euler.join("x"), wing.rans.join("x")],
    ]);
    return `${name}: ${software ? "software" : "hardware"}, buffers of up to ${mebibytes} MiB${index === 0 ? " (the default)" : ""}\n${sizes}`;
  });
  print(blocks.join("\n\n"));
}

export function addDevices(program: Command): void {
  program
    .command("devices")
    .description("List the WebGPU adapters, and the largest mesh that each can hold")
    .option("--json", "Print one JSON document and nothing else")
    .action(run);
}
