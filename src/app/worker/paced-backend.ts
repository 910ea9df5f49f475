import type { GpuBackend } from "../../gpu/backend.ts";
import type { Gpu } from "../../gpu/device.ts";
import { cellCount } from "../../mesh/mesh.ts";
import type { Backend, Problem } from "../../solver/backend.ts";

/** The cells that kernels visit between two waits: some tens of milliseconds on a software adapter. */
const SLICE_CELLS = 2 ** 18;

/**
 * Feeds a software adapter its kernels a few at a time. Such an adapter also composites the page, and does
 * one thing at once, so a whole batch on a large mesh would freeze the screen for seconds.
 */
export class PacedBackend implements Backend {
  readonly kind = "gpu";
  readonly adapter: string;
  private readonly held: { cells: number; send(): void }[] = [];

  constructor(
    private readonly gpu: Gpu,
    private readonly problem: Problem,
    readonly inner: GpuBackend,
  ) {
    this.adapter = gpu.name;
  }

  get fusedFrom(): number {
    return this.inner.fusedFrom;
  }

  get bytes(): number {
    return this.inner.bytes;
  }

  run: Backend["run"] = (kernel, level, call) => {
    const cells = cellCount(this.problem.levels[level].cells);
    this.held.push({ cells, send: () => this.inner.run(kernel, level, call) });
  };

  activate: Backend["activate"] = ([...cases]) => {
    this.held.push({ cells: 0, send: () => this.inner.activate(cases) });
  };

  setConditions: Backend["setConditions"] = (...call) => this.atOnce().setConditions(...call);
  write: Backend["write"] = (...call) => this.atOnce().write(...call);
  copy: Backend["copy"] = (...call) => this.atOnce().copy(...call);
  read: Backend["read"] = async (...call) => (await this.inSlices()).read(...call);
  readConditions: Backend["readConditions"] = async (...call) =>
    (await this.inSlices()).readConditions(...call);
  readSamples: Backend["readSamples"] = async (...call) => (await this.inSlices()).readSamples(...call);
  dispose: Backend["dispose"] = () => this.inner.dispose();

  /** Sends what is held, ahead of a call that cannot wait. */
  private atOnce(): GpuBackend {
    for (const { send } of this.held.splice(0)) send();
    return this.inner;
  }

  private async inSlices(): Promise<GpuBackend> {
    let visited = 0;
    for (let next = this.held.shift(); next; next = this.held.shift()) {
      next.send();
      if ((visited += next.cells) < SLICE_CELLS) continue;
      visited = 0;
      // Asking for a buffer submits what has been recorded. A lost device is reported by the read that follows.
      this.inner.buffer("state", 0);
      await this.gpu.device.queue.onSubmittedWorkDone().catch(() => {});
    }
    return this.inner;
  }
}
