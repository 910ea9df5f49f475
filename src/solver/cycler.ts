import type { Stepper, Flows } from "./flows.ts";
import { Forcing } from "./kernels.ts";
import { DefectCorrection } from "./precision/defect-correction.ts";
import { BATCH } from "./stopping/convergence.ts";
import type { Supervisor } from "./stopping/supervisor.ts";

/** Moves cases on by a batch of multigrid cycles, in the same dispatches. */
export class Cycler implements Stepper {
  private readonly correction: DefectCorrection;

  constructor(
    private readonly flows: Flows,
    private readonly supervisor: Supervisor,
  ) {
    this.correction = new DefectCorrection(flows);
  }

  async advance(cases: readonly number[]): Promise<number[]> {
    const { backend, multigrid, records, plan } = this.flows;
    const corrected = await this.correction.prepare(cases);
    backend.activate(cases);
    if (corrected) multigrid.adopt(Forcing.derive);

    const done = Math.max(...cases.map((index) => records[index].history.length));
    const cycles = Math.max(1, Math.min(BATCH, plan.settings.maxCycles - done));
    for (let slot = 0; slot < cycles; slot++) multigrid.cycle(slot);
    const samples = await backend.readSamples(cycles);
    for (const index of cases)
      this.supervisor.review(index, await this.correction.conclude(index, samples[index]));
    return [];
  }
}
