import type { Setup } from "../case/setup.ts";
import { coarserPlan, estimateFrom, nestedSetup, reopenShallow } from "../results/error-estimate-runs.ts";
import { MESH_COUNT } from "../results/error-estimate.ts";
import type { OperatingPoint } from "../solver/conditions.ts";
import { Run } from "../solver/run.ts";
import type { CaseRecord } from "../solver/stopping/case-record.ts";
import { batches } from "./batches.ts";
import { referenceBackend, type Compute } from "./compute.ts";

export const TOO_COARSE =
  "There is no error estimate, as this mesh cannot be halved twice in every direction. Use more cells.";

/** The runs behind an error estimate: the same flows on coarser meshes, all converged further than usual. */
export class MeshStudy {
  /** Each point's records on the coarser meshes, the finer first. */
  private readonly coarser = new WeakMap<OperatingPoint, CaseRecord[]>();

  private constructor(
    private readonly setup: Setup,
    private readonly compute: Compute,
  ) {}

  /** Undefined if the mesh is too coarse. */
  static of(setup: Setup, compute: Compute): MeshStudy | undefined {
    const nested = nestedSetup(setup);
    return nested && new MeshStudy(nested, compute);
  }

  /** Solves some points together on the coarser meshes, and remembers them for `estimate`. */
  async solveCoarser(points: readonly OperatingPoint[], signal?: AbortSignal): Promise<void> {
    const records: CaseRecord[][] = [];
    for (let level = 1; level < MESH_COUNT; level++) {
      const run = await Run.create({
        ...coarserPlan(this.setup, level),
        points,
        backend: this.compute.backend,
        reference: referenceBackend,
      });
      try {
        run.start();
        for await (const cases of batches(run, signal)) reopenShallow(run, cases);
        records.push(run.records);
      } finally {
        run.dispose();
      }
    }
    points.forEach((point, index) =>
      this.coarser.set(
        point,
        records.map((level) => level[index]),
      ),
    );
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
    if (record.status === "converged" && !this.coarser.has(record.point))
      await this.solveCoarser([record.point], signal);
    return estimateFrom(this.setup, [record, ...(this.coarser.get(record.point) ?? [])], hasShock);
  }
}
