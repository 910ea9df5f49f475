import type { Setup } from "../case/setup.ts";
import { cellCount, type Mesh } from "../mesh/mesh.ts";
import { estimateFrom, halvedSetup, reopenShallow, setUpLike } from "../results/error-estimate-runs.ts";
import type { OperatingPoint } from "../solver/conditions.ts";
import { Run } from "../solver/run.ts";
import type { CaseRecord } from "../solver/stopping/case-record.ts";
import { batches } from "./batches.ts";
import { referenceBackend, type Compute } from "./compute.ts";

export const TOO_COARSE =
  "There is no error estimate, as this mesh cannot be halved often enough in every direction. Use more cells.";

/** Up to this many cells, a mesh halved twice is too coarse to tell anything, and a doubled one is affordable. */
const MOST_TO_DOUBLE = 60_000;

/** The runs behind an error estimate: the same flows on other meshes, all converged further than usual. */
export class MeshStudy {
  /** Each point's records, on the other meshes, the finer first. */
  private readonly records = new WeakMap<OperatingPoint, CaseRecord[]>();

  private constructor(
    /** Finest first. */
    private readonly setups: readonly Setup[],
    /** The one that was asked for. */
    private readonly own: number,
    private readonly compute: Compute,
  ) {}

  /** Undefined if the mesh is too coarse. `doubled` makes one twice as fine each way. */
  static of(setup: Setup, compute: Compute, doubled?: () => Mesh): MeshStudy | undefined {
    const coarser = halvedSetup(setup);
    if (!coarser) return undefined;
    // Beside a doubled mesh this one tells nothing, but it costs little, and programs expect its values.
    const coarsest = halvedSetup(coarser);
    const setups = [setup, coarser, ...(coarsest ? [coarsest] : [])];
    if (doubled && setup.options.edition > 1 && cellCount(setup.mesh.cells) <= MOST_TO_DOUBLE)
      return new MeshStudy([setUpLike(setup, doubled()), ...setups], 1, compute);
    return coarsest && new MeshStudy(setups, 0, compute);
  }

  /** Solves some points together on the other meshes, and remembers them for `estimate`. */
  async solveOthers(points: readonly OperatingPoint[], signal?: AbortSignal): Promise<void> {
    const cells = this.setups.map(({ mesh }) => cellCount(mesh.cells));
    for (const point of points) this.records.set(point, []);
    for (const [index, { levels, settings }] of this.setups.entries()) {
      if (index === this.own) continue;
      // A finer mesh takes fewer points at once, and so no more memory than they were chosen for.
      const most = Math.max(1, Math.floor((points.length * cells[this.own]) / cells[index]));
      for (let first = 0; first < points.length; first += most) {
        const run = await Run.create({
          levels,
          settings,
          points: points.slice(first, first + most),
          backend: this.compute.backend,
          reference: referenceBackend,
        });
        try {
          run.start();
          for await (const cases of batches(run, signal)) reopenShallow(run, cases);
          run.records.forEach((record, n) => this.records.get(points[first + n])?.push(record));
        } finally {
          run.dispose();
        }
      }
    }
  }

  /** Runs a converged case on until its iteration error cannot matter. */
  async deepen(run: Run, index: number, signal?: AbortSignal): Promise<void> {
    if (run.records[index].status !== "converged") return;
    reopenShallow(run, [index]);
    if (run.records[index].status) return;
    for await (const cases of batches(run, signal)) {
      reopenShallow(run, cases);
      if (run.records[index].status) return;
    }
  }

  async estimate(
    record: CaseRecord,
    hasShock: boolean,
    signal?: AbortSignal,
  ): Promise<ReturnType<typeof estimateFrom>> {
    const { setups, own } = this;
    const meshes = setups.map(({ mesh }) => mesh);
    if (record.status !== "converged") return estimateFrom([meshes[own]], 0, [record], hasShock);
    if (this.records.get(record.point)?.length !== setups.length - 1)
      await this.solveOthers([record.point], signal);
    const others = this.records.get(record.point) ?? [];
    return estimateFrom(meshes, own, [...others.slice(0, own), record, ...others.slice(own)], hasShock);
  }
}
