import { volumeMeans, type LayerWall } from "../../mesh/wall-layer.ts";
import { extentAhead } from "../../mesh/wall-strips.ts";
import { conditionsOf } from "../conditions.ts";
import { blockLevels } from "../dual/levels.ts";
import type { Flows } from "../flows.ts";
import { Forcing } from "../kernels.ts";
import { Recall } from "../mixing.ts";
import { fullMultigrid } from "../start.ts";
import { statusOf } from "../stopping/case-record.ts";
import { laminarityOf, moved, newFront, released, type Fronts } from "./fronts.ts";
import { onsetOf } from "./onset.ts";
import { sidesOf } from "./sides.ts";

/** Predicts transition by e^N. Whenever a case has been looked at, its fronts move towards where its flow puts them. */
export class Prediction {
  constructor(
    private readonly flows: Flows,
    private readonly wall: LayerWall,
    private readonly ncrit: number,
  ) {}

  /** Starts those of some cases that have no fronts. They are turbulent at first, and find their fronts on the coarse levels. */
  async start(running: readonly number[]): Promise<void> {
    const { backend, records } = this.flows;
    const cases = running.filter((index) => !records[index].fronts);
    if (cases.length === 0) return;
    for (const index of cases) this.write(index, Infinity);
    backend.activate(cases);
    for (const level of fullMultigrid(this.flows, cases)) {
      // The finer levels are not in use yet, and the wall is only known on the finest.
      for (let finer = level - 1; finer >= 0; finer--) backend.run("prolong", finer, { whole: true });
      await this.move(cases);
      backend.activate(cases);
    }
    if (!records[cases[0]].fronts) await this.move(cases);
    for (const index of cases) records[index].fronts &&= released(records[index].fronts);
  }

  async follow(cases: readonly number[]): Promise<void> {
    const { records, plan } = this.flows;
    const due = cases.filter((index) => {
      const { status, fronts, history } = records[index];
      return fronts && status !== "diverged" && fronts.cycles !== history.length;
    });
    await this.move(due);
    for (const index of due) records[index].status = statusOf(records[index], plan.settings);
  }

  private async move(cases: readonly number[]): Promise<void> {
    const { backend, multigrid, records, precise } = this.flows;
    const states = await Promise.all(
      cases.map((index) => precise.get(index)?.unknowns[0] ?? backend.read("state", 0, index)),
    );
    const changed = cases.filter((index, n) => {
      // The supervisor deals with a flow that has diverged.
      if (!states[n].every(Number.isFinite)) return false;
      return !(records[index].fronts = this.frontsFor(index, states[n])).still;
    });
    if (changed.length === 0) return;
    for (const index of changed) {
      precise.delete(index);
      this.write(index, multigrid.top);
    }
    backend.activate(changed);
    multigrid.adopt(Forcing.none, Recall.closed);
  }

  private frontsFor(index: number, state: Float64Array): Fronts {
    const { levels, settings } = this.flows.plan;
    const { point, fronts, history } = this.flows.records[index];
    const conditions = conditionsOf(point, settings, 0);
    const strips = this.wall.strips.map((strip, k) => {
      const trips = extentAhead(strip, settings.trips ?? [Infinity, Infinity]);
      return sidesOf(blockLevels(levels)[0], state, strip, conditions).map((side, end) => {
        const way = 2 * end - 1;
        const onset = onsetOf(strip, side, way, this.ncrit, trips[end]);
        return fronts ? moved(fronts.strips[k][end], onset, way, strip.chord) : newFront(onset);
      });
    });
    const still = strips.every((pair, k) => pair.every((front, end) => front === fronts?.strips[k][end]));
    return { strips, still, cycles: history.length };
  }

  /** Gives a case's fronts to the levels as far down as `lowest`. */
  private write(index: number, lowest: number): void {
    const { backend, records, plan } = this.flows;
    const { fronts } = records[index];
    let values = laminarityOf(this.wall, fronts, plan.settings.trips);
    const levels = blockLevels(plan.levels);
    for (const [at, level] of levels.entries()) {
      backend.write("laminarity", at, index, values);
      if (at === lowest || !level.coarsening) return;
      values = volumeMeans(values, level, level.coarsening, levels[at + 1]);
    }
  }
}
