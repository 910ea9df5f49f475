// The edge-based solver itself. Published cases on unstructured meshes are in elements.ts.
import { join } from "node:path";
import { prepare } from "../src/api/prepare.ts";
import { writeSu2 } from "../src/io/mesh/su2.ts";
import { fromBlock } from "../src/mesh/unstructured/from-block.ts";
import { solve, type Result, type SolveOptions } from "../src/node.ts";
import { nodeEnvironment } from "../src/node/environment.ts";
import { converged, measure, within, type Check, type Measure } from "./check.ts";

const onGpu = (options: SolveOptions): Promise<Result> => solve({ ...options, backend: "gpu" });

const SUBSONIC = { shape: "naca0012", mach: 0.5, alpha: 1.25, topology: "unstructured" } as const;
const RAE = { mach: 0.729, alpha: 2.31, reynolds: 6.5e6 } as const;

/** The drag of a subsonic Euler flow is all error. */
async function order(): Promise<Measure[]> {
  const [coarse, fine] = [await onGpu({ ...SUBSONIC, cells: [192, 32] }), await onGpu(SUBSONIC)];
  return [
    measure("order of the drag", Math.log2(Number(coarse.cd) / Number(fine.cd)), 1.8, Infinity),
    within("CL", fine.cl, 0.1803, 0.01),
    measure("cycles", fine.cycles, 1, 30),
  ];
}

async function laminar(): Promise<Measure[]> {
  const result = await onGpu({ ...SUBSONIC, alpha: 0, model: "laminar", reynolds: 5000 });
  return [
    converged(result),
    within("pressure drag", result.cdPressure, 0.0228, 0.03),
    within("friction drag", result.cdFriction, 0.0328, 0.03),
  ];
}

/** The bands of this flow are those of the same mesh as a block. */
async function thinTriangles(shape: string): Promise<Measure[]> {
  const flow = { ...RAE, vortex: false };
  const whole = await onGpu({ ...flow, shape, topology: "unstructured" });
  const result = await onGpu({ ...flow, shape: await splitIntoTriangles(shape) });
  return [
    converged(result),
    within("CL over that on quadrilaterals", Number(result.cl) / Number(whole.cl), 1, 0.01),
    measure("cycles", result.cycles, 1, 100),
    measure("CL", result.cl, 0.683, 0.715),
    measure("CD", result.cd, 0.0127, 0.0138),
  ];
}

/** SU2's two meshes of this flow. The far field of one is as near as the band's; with a vortex, its distance must not count. */
async function su2Meshes(folder: string): Promise<Measure[]> {
  const [near, far] = ["rae2822_cmesh_turb_v2.su2", "mesh_RAE2822_turb.su2"].map((file) =>
    join(folder, file),
  );
  const plain = await onGpu({ ...RAE, shape: near, vortex: false });
  const both = [await onGpu({ ...RAE, shape: near }), await onGpu({ ...RAE, shape: far })];
  return [
    ...[plain, ...both].map((result) => converged(result)),
    measure("CL", plain.cl, 0.683, 0.715),
    measure("CD", plain.cd, 0.0127, 0.0138),
    within(
      "CL at 100 chords over that at 20, with a vortex",
      Number(both[1].cl) / Number(both[0].cl),
      1,
      0.02,
    ),
  ];
}

async function splitIntoTriangles(shape: string): Promise<Uint8Array> {
  const { plan } = await prepare({ shape }, nodeEnvironment);
  return writeSu2(fromBlock(plan.make().mesh, "triangles"));
}

/** The paper has Baldwin and Lomax's model, which needs columns. */
async function caseNine(): Promise<Measure[]> {
  const flow = { shape: "rae2822", mach: 0.73, alpha: 2.79, reynolds: 6.5e6, transition: 0.03 };
  const [block, result] = [await onGpu(flow), await onGpu({ ...flow, cellVertex: true })];
  return [
    converged(result),
    within("CL over the cell-centred one", Number(result.cl) / Number(block.cl), 1, 0.01),
    within("CL, against the paper", result.cl, 0.8346, 0.03),
    within("CD, against the paper", result.cd, 0.01727, 0.05),
  ];
}

async function deep(): Promise<Measure[]> {
  const flow = { ...SUBSONIC, mach: 0.8, cells: [128, 24], orders: 10 };
  const [gpu, cpu] = [await onGpu(flow), await solve({ ...flow, backend: "cpu" })];
  return [converged(gpu), measure("CL less the f64 backend's", Number(gpu.cl) - Number(cpu.cl), -1e-7, 1e-7)];
}

export function unstructuredChecks(dataDir: string): Check[] {
  const peer = join(dataDir, "peers/rae2822_C_256x96.p2dfmt");
  const checks: Record<string, Check["run"]> = {
    "second order": order,
    "10 orders by defect correction": deep,
    "laminar NACA 0012": laminar,
    "RAE 2822 on thin triangles": () => thinTriangles(peer),
    "RAE 2822 on SU2's meshes": () => su2Meshes(join(dataDir, "meshes/unstructured")),
    "RAE 2822 case 9, cell-vertex": caseNine,
  };
  return Object.entries(checks).map(([name, run]) => ({ name: `Edges: ${name}`, quick: false, run }));
}
