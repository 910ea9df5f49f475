import type { Case } from "../../api/case-file.ts";
import { saveCheckpoint } from "../../api/checkpoint.ts";
import { referenceBackend } from "../../api/compute.ts";
import { Session } from "../../api/session.ts";
import { pointOf, withDefaults } from "../../case/defaults.ts";
import { parseOptions } from "../../case/parse-options.ts";
import { GpuBackend } from "../../gpu/backend.ts";
import { cellCounts } from "../../mesh/unstructured/mesh.ts";
import { reopenShallow } from "../../results/error-estimate-runs.ts";
import type { Result } from "../../results/result.ts";
import type { RunPlan } from "../../solver/plan.ts";
import { Run } from "../../solver/run.ts";
import { attitudeAt } from "../../solver/time/plan.ts";
import { meshKey, type CaseSpec } from "../case-spec.ts";
import type { Scene } from "../messages.ts";
import { CpuPainter } from "../render/cpu-painter.ts";
import { GpuPainter } from "../render/gpu-painter.ts";
import type { Tilt } from "../render/orbit.ts";
import type { Painter } from "../render/painter.ts";
import { Scenery } from "../render/scenery.ts";
import { PacedBackend } from "./paced-backend.ts";
import type { Workspace } from "./workspace.ts";

/** Checkpoints against a lost device are at least this far apart, and take at most about this share of the time. */
const KEEPING = { leastGapMs: 1000, share: 0.05 };

function keyOf(spec: CaseSpec, { mesh }: Workspace): string {
  return `${mesh?.shape === spec.shape && mesh.id} ${meshKey(spec)}`;
}

function createRun(session: Session): Promise<Run> {
  const { gpu } = session.compute;
  if (!gpu?.software) return session.createRun(undefined, true);
  const { levels, settings, options } = session.setup;
  const backend: RunPlan["backend"] = async (problem) =>
    new PacedBackend(gpu, problem, await GpuBackend.create(gpu, problem));
  return Run.create({
    levels,
    settings,
    points: [pointOf(options)],
    interactive: true,
    backend,
    reference: referenceBackend,
  });
}

/** The case on show: its session, its run and the painter of its flow. */
export class LiveCase {
  readonly painter: Painter;
  readonly scenery: Scenery;
  /** False until the run holds a flow, which it never does if its checkpoint is refused. */
  started = false;
  /** Of the latest batch. */
  cyclesPerSecond?: number;
  /** Of this operating point: its result once it has ended, and its latest checkpoint. */
  final?: Result;
  kept?: { cycles: number; checkpoint: Uint8Array };
  /** The step of each moment that the painter has kept. */
  readonly filmed: number[] = [];
  private nextKeep = 0;
  /** Spent on this operating point, pauses left out. */
  private seconds: number;

  private constructor(
    public source: Case,
    readonly session: Session,
    readonly run: Run,
    private readonly spec: CaseSpec,
    private readonly key: string,
  ) {
    this.scenery = new Scenery(session.setup);
    const { gpu } = session.compute;
    const backend = run.backend instanceof PacedBackend ? run.backend.inner : run.backend;
    this.painter =
      gpu && backend instanceof GpuBackend
        ? new GpuPainter(gpu.device, backend, session.setup.mesh.dimension)
        : new CpuPainter(() => run.state(0));
    this.seconds = (performance.now() - session.opened) / 1000;
  }

  /** Meshes a case. `makeRoom` is called once it is known to be sound, before its buffers are allocated. */
  static async open(spec: CaseSpec, workspace: Workspace, makeRoom: () => void): Promise<LiveCase> {
    const source = await workspace.caseOf(spec);
    const session = await Session.open({ ...source.options, shape: source.shape }, source.environment, true);
    makeRoom();
    return new LiveCase(source, session, await createRun(session), spec, keyOf(spec, workspace));
  }

  get running(): boolean {
    return this.run.running.length > 0;
  }

  get scene(): Scene {
    const { name, setup, compute } = this.session;
    const { mesh, options, settings } = setup;
    const { kind: backend, adapter, bytes } = this.run.backend;
    const cells = cellCounts(mesh);
    const software = compute.gpu?.software ?? false;
    return {
      spec: this.spec,
      name,
      cells,
      dimension: mesh.dimension,
      skins: this.scenery.skins,
      time: settings.method.time,
      options,
      backend,
      adapter,
      software,
      bytes,
    };
  }

  /** Of a pitching shape, now or at a moment of its film. */
  tiltAt(moment?: number): Tilt | undefined {
    const { settings, options } = this.session.setup;
    const { pitch, step = 0 } = settings.method.time ?? {};
    const [x = 0, ...rest] = options.momentRef ?? [];
    const steps = this.filmed[moment ?? -1] ?? this.run.records[0].history.length;
    return pitch && { degrees: attitudeAt(pitch, steps * step).tilt, pivot: [x, rest.at(-1) ?? 0] };
  }

  /** Heads for another operating point from the present flow, if `spec` differs in nothing else. A history in time always starts afresh. */
  continueTo(spec: CaseSpec, workspace: Workspace): boolean {
    if (keyOf(spec, workspace) !== this.key || this.session.setup.settings.method.time) return false;
    const options = parseOptions(spec.options);
    this.run.retarget(0, pointOf(withDefaults(options)));
    this.source = { ...this.source, options };
    this.seconds = 0;
    this.final = this.kept = undefined;
    return true;
  }

  /** Runs one batch of cycles, after `first` if there is something to do first. */
  async advance(first?: (run: Run) => void): Promise<void> {
    const begun = performance.now();
    first?.(this.run);
    this.started = true;
    const before = this.run.records[0].history.length;
    await this.run.advance();
    const seconds = (performance.now() - begun) / 1000;
    const cycles = this.run.records[0].history.length - before;
    this.seconds += seconds;
    // A start also compiles shaders and cycles on coarse meshes, so the next batch will show a better pace.
    if (cycles > 0) this.cyclesPerSecond = cycles / seconds;
    if (cycles > 0 && this.session.study) reopenShallow(this.run, [0]);
  }

  /** Takes a checkpoint if one is due, as it is when the run has ended. True if it did. */
  async keep(): Promise<boolean> {
    const begun = performance.now();
    const cycles = this.run.records[0].history.length;
    const due = !this.running || (this.run.backend.kind === "gpu" && begun >= this.nextKeep);
    if (!due || cycles === this.kept?.cycles) return false;
    const checkpoint = await saveCheckpoint(this.session.setup, this.run);
    if (!checkpoint) return false;
    this.kept = { cycles, checkpoint };
    const ended = performance.now();
    this.nextKeep = ended + Math.max(KEEPING.leastGapMs, (ended - begun) / KEEPING.share);
    return true;
  }

  /** `signal` stops the coarser runs of an error estimate. */
  async result(signal?: AbortSignal): Promise<Result> {
    const result = this.final ?? {
      ...(await this.session.result(this.run, 0, signal)),
      seconds: this.seconds,
    };
    if (!this.running) this.final = result;
    return result;
  }

  dispose(): void {
    this.painter.dispose();
    this.run.dispose();
    this.session.close();
  }
}
