import type { FlowOptions } from "../case/defaults.ts";
import { CpuBackend } from "../cpu/backend.ts";
import { DeviceError } from "../errors.ts";
import { GpuBackend } from "../gpu/backend.ts";
import { checkCapacity } from "../gpu/capacity.ts";
import type { Gpu } from "../gpu/device.ts";
import type { Triple } from "../mesh/mesh.ts";
import type { BackendFactory } from "../solver/backend.ts";
import type { Method } from "../solver/method.ts";
import type { Environment } from "./environment.ts";

/** Where a run computes. */
export interface Compute {
  /** Absent on the CPU. */
  readonly gpu?: Gpu;
  readonly backend: BackendFactory;
  readonly warnings: readonly string[];
  /** Refuses a mesh that cannot fit. */
  check(method: Method, cells: Triple): void;
  release(): void;
}

export const referenceBackend: BackendFactory = async (problem) => new CpuBackend(problem);

function onCpu(warnings: string[]): Compute {
  return { backend: referenceBackend, warnings, check: () => {}, release: () => {} };
}

export async function openCompute(
  choice: FlowOptions["backend"],
  environment: Environment,
): Promise<Compute> {
  if (choice === "cpu") return onCpu([]);
  try {
    const gpu = await environment.gpu();
    return {
      gpu,
      backend: (problem) => GpuBackend.create(gpu, problem),
      warnings: [],
      check: (method, cells) => checkCapacity(gpu.name, gpu.device.limits, method, cells),
      release: () => gpu.release(),
    };
  } catch (error) {
    if (choice === "gpu" || !(error instanceof DeviceError)) throw error;
    return onCpu([`Solving on the CPU, which is slower. ${error.message}`]);
  }
}
