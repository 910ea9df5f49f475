import { withoutSurface } from "../api/polar.ts";
import { atPoint, meshKey, sweptIn, sweptPoints, type CaseSpec } from "./case-spec.ts";
import { messageOf } from "./channel.ts";
import type { Order, Replies } from "./messages.ts";
import { polarItem, runItem, shapeItemOf, withKnownShape } from "./project/items.ts";
import { pointKey } from "./project/keys.ts";
import type { Shelf } from "./project/shelf.ts";
import { previewOf } from "./shapes/preview.ts";
import type { Solver } from "./solver.ts";
import { shownCase, Watched, type Notice, type PolarState } from "./state.ts";

const FIRST_STATION = 0.65;

/** How a case is solved, if not by taking its points from the project where they are known. */
export interface Manner {
  /** Even a known point goes on from the present flow, or starts from the free stream. */
  readonly again?: "continue" | "restart";
  readonly checkpoint?: Uint8Array;
  /** The key of a sweep's point to show. */
  readonly chosen?: string;
}

/** The commands that change the page's state. Every point that is solved goes into the project. */
export class Store extends Watched {
  private id = 0;
  private sweepId?: number;
  /** The mesh that the worker was last set to, and whether it may still be at work. */
  private ordered = { mesh: "", busy: false };
  /** The last sweep that had results, to go back to if what follows it is refused. */
  private fallback?: PolarState;
  /** The keys of known points that the user has asked to have solved again. */
  private readonly doubted = new Set<string>();
  private previews = 0;

  constructor(
    readonly solver: Solver,
    readonly shelf: Shelf,
    spec: CaseSpec,
  ) {
    const { project, problem: unsaved } = shelf;
    const idle = { page: "", phase: "starting", paused: false, moments: [], notices: [] } as const;
    super({ ...idle, spec, station: FIRST_STATION, project, unsaved });
    shelf.onchange = () => this.set({ project: shelf.project, unsaved: shelf.problem });
    solver.onerror = (cause) =>
      this.fail(`The solver stopped: ${cause}. Reload the page; your work is kept.`);
    solver.on("scene", (scene) => this.set({ scene, report: undefined, moments: [], moment: undefined }));
    solver.on("moment", (moment) => this.set({ moments: [...this.state.moments, moment] }));
    solver.on("report", ({ id, report }) => {
      const { polar } = this.state;
      if (id !== this.id) return this.set({ report });
      this.ordered.busy =
        report.status === "running" || (polar?.results.size ?? 0) < (polar?.points.length ?? 0);
      if (!polar) this.fallback = undefined;
      this.set({ report, phase: "reported" });
    });
    solver.on("solved", (solved) => this.keep(solved));
    solver.on("notice", (notice) => this.notify(notice));
    solver.on("failed", ({ id, message }) => {
      const { polar } = this.state;
      if (id !== this.id && id !== this.sweepId) return;
      const kept = polar?.results.size ? polar : this.fallback;
      this.set({ polar: kept === polar && id === this.sweepId ? polar && { ...polar, failed: true } : kept });
      this.fail(message);
    });
  }

  keyOf(spec: CaseSpec): string {
    const item = shapeItemOf(this.state.project, spec.shape);
    return pointKey(spec, (item?.files ? item.id : "") + this.solver.tuning);
  }

  /** Makes this the case. A wrong one stays to be corrected, and disturbs nothing. While the solver is paused, the case waits. */
  solve(given = this.state.spec, manner: Manner = {}): void {
    const spec = withKnownShape(this.state.project, given);
    const id = ++this.id;
    let points: PolarState["points"], keys: string[];
    try {
      points = sweptPoints(spec);
      keys = points.map((point) => this.keyOf(atPoint(spec, point)));
    } catch (error) {
      this.set({ spec, notices: [] });
      this.preview(atPoint(spec));
      return this.fail(messageOf(error));
    }
    const isSweep = sweptIn(spec).length > 0;
    const again = manner.again === "restart" || (!isSweep && (manner.again ?? manner.checkpoint));
    for (const key of keys) this.doubted[again ? "add" : "delete"](key);
    const item = shapeItemOf(this.state.project, spec.shape);
    if (item?.files) this.solver.use(item);
    const mesh = isSweep ? `sweep ${id}` : meshKey(spec);
    const urgent = this.ordered.busy && mesh !== this.ordered.mesh;
    this.ordered = { mesh, busy: true };
    this.sweepId = isSweep ? id : undefined;
    if (this.state.polar?.results.size) this.fallback = this.state.polar;
    const polar = isSweep ? { spec, points, keys, results: new Map() } : undefined;
    this.set({ spec, polar, phase: "starting", failure: undefined, notices: [] });
    this.preview(shownCase(this.state));
    if (!isSweep) {
      const { checkpoint } = manner;
      const order = { id, spec, restart: manner.again === "restart" || checkpoint !== undefined, checkpoint };
      return void this.order(order, urgent);
    }
    this.solver.sweep({ id, spec, left: [...keys.keys()].filter((index) => !this.isKnown(keys[index])) });
    if (urgent) this.solver.hurry(id);
    this.gather(keys.indexOf(manner.chosen ?? ""));
  }

  /** Shows the flow at a finished point of the sweep. */
  choose(chosen: number): void {
    const { spec, polar, failure } = this.state;
    if (!polar) return;
    if (polar.spec !== spec) return this.solve(polar.spec, { chosen: polar.keys[chosen] });
    this.set({ polar: { ...polar, chosen }, phase: "starting", failure: polar.failed ? failure : undefined });
    const point = shownCase(this.state);
    this.preview(point);
    void this.order({ id: ++this.id, spec: point, restart: false, ofSweep: true });
  }

  /** Draws a case's shape, without solving it. One that cannot be made leaves the last on show. */
  preview(spec: CaseSpec): void {
    const count = ++this.previews;
    const isMesh = shapeItemOf(this.state.project, spec.shape)?.files !== undefined;
    if (isMesh) return this.set({ preview: undefined });
    previewOf(spec).then(
      (preview) => count === this.previews && this.set({ preview }),
      () => {},
    );
  }

  /** Goes to a page. The address follows. */
  go(page: string): void {
    if (page !== this.state.page) this.set({ page, notices: [] });
  }

  setMoment(moment: number | undefined): void {
    this.set({ moment });
  }

  setStation(station: number): void {
    this.set({ station });
  }

  pause(paused: boolean): void {
    this.solver.pause(paused);
    this.set({ paused });
  }

  /** Takes the place of the last action's notices. */
  notify(...notices: Notice[]): void {
    this.set({ notices });
  }

  refuse(error: unknown): void {
    this.notify({ kind: "error", message: messageOf(error) });
  }

  private fail(failure: string): void {
    this.set({ phase: "failed", failure });
  }

  private isKnown(key: string): boolean {
    return this.state.project.points.has(key) && !this.doubted.has(key);
  }

  /** A known point goes with its flow, which the worker then only draws. */
  private async order(order: Order, urgent = false): Promise<void> {
    const key = this.keyOf(order.spec);
    const flow = this.isKnown(key) ? await this.shelf.flow(key) : undefined;
    if (order.id !== this.id) return void (urgent && this.solver.hurry(order.id));
    this.solver.solve({ ...order, ...flow, restart: order.restart || (order.ofSweep === true && !flow) });
    if (urgent) this.solver.hurry(order.id);
  }

  private keep({ spec, result, wall, checkpoint, ofSweep }: Replies["solved"]): void {
    const { project, polar } = this.state;
    const key = this.keyOf(spec);
    const inPolar = polar?.keys.includes(key);
    if (ofSweep && !inPolar) return;
    // A point that was only solved for its flow keeps the figures that it had.
    const known = this.doubted.delete(key) ? undefined : project.points.get(key);
    const point = known
      ? { ...known, wall: known.wall ?? wall }
      : { key, result: withoutSurface(result), wall };
    if (checkpoint) this.shelf.keepFlow(key, { checkpoint, result });
    this.shelf.put(inPolar ? [] : [runItem(project, spec, key)], [point]);
    if (inPolar) this.gather();
  }

  /** Takes the sweep's known points from the project, and shows one if none is on show: by choice, the one at `wanted`. */
  private gather(wanted = -1): void {
    const { spec, project, polar } = this.state;
    if (!polar) return;
    const results = new Map(polar.results);
    polar.keys.forEach((key, index) => {
      const point = project.points.get(key);
      if (point && this.isKnown(key)) results.set(index, point.result);
    });
    if (results.size === 0) return;
    const item = polarItem(project, polar.spec, polar.keys);
    this.shelf.put([item]);
    this.set({ polar: { ...polar, results, id: item.id } });
    if (polar.chosen === undefined && polar.spec === spec)
      this.choose(results.has(wanted) ? wanted : [...results.keys()][0]);
  }
}
