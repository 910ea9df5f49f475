import {
  HISTORY_SLOTS,
  type Backend,
  type Conditions,
  type Problem,
  type Sample,
} from "../solver/backend.ts";
import { recordCount, type FieldName } from "../solver/fields.ts";
import type { Call, KernelName } from "../solver/kernels.ts";
import { rehearse } from "../solver/plan.ts";
import { allocated } from "./allocation.ts";
import { Buffers } from "./buffers.ts";
import { checkLinks } from "./capacity.ts";
import type { Gpu } from "./device.ts";
import { fieldLayout, packField, unpackField } from "./field-layout.ts";
import { likelyOutline, outlineOf, type Prospect } from "./outline.ts";
import { pipelineFor, compileRun } from "./pipelines.ts";
import { Programme } from "./programme.ts";
import { Recorder, type Counts, type Dispatch } from "./recorder.ts";
import {
  CONDITIONS_BYTES,
  conditionsOffset,
  decodeConditions,
  decodeSample,
  encodeConditions,
  SUMS_FLOATS,
} from "./uniforms.ts";

/** The method as WGSL kernels. Calls are recorded, and the device is only waited for when something is read. */
export class GpuBackend implements Backend {
  readonly kind = "gpu";
  readonly adapter: string;
  private readonly device: GPUDevice;
  private readonly recorder: Recorder;
  private readonly buffers: Buffers;
  /** A cycle repeats a few dozen distinct calls, so each is bound once. */
  private readonly bound = new Map<string, Dispatch[]>();
  private running = 0;

  /** Allocates without looking for failures, and compiles each shader when it is first used. See `create`. */
  constructor(
    private readonly gpu: Gpu,
    private readonly problem: Problem,
    private readonly programme = new Programme(gpu.tuning, outlineOf(problem)),
  ) {
    this.adapter = gpu.name;
    this.device = gpu.device;
    this.recorder = new Recorder(gpu.device);
    this.buffers = new Buffers(gpu.device, problem, programme);
    this.activate(Array.from({ length: problem.cases }, (_, index) => index));
  }

  /** Compiles a run's shaders side by side while its tables are built. Rejects if the device has not the memory. */
  static async create(gpu: Gpu, problem: Problem): Promise<GpuBackend> {
    checkLinks(gpu.name, gpu.device.limits, problem.levels[0]);
    const programme = new Programme(gpu.tuning, outlineOf(problem));
    const compiling = compileRun(gpu.device, programme, problem.rehearse);
    const backend = await allocated(gpu, () => new GpuBackend(gpu, problem, programme));
    await compiling;
    return backend;
  }

  /** Sets hardware compiling the shaders that a run is likely to need. A software adapter would only take the mesher's cores. */
  static async expect(gpu: Gpu, prospect: Prospect): Promise<void> {
    if (gpu.tuning === "software") return;
    const outline = likelyOutline(prospect);
    void compileRun(gpu.device, new Programme(gpu.tuning, outline), (stage) =>
      rehearse(stage, prospect.method, outline.levels),
    );
    // A browser sends nothing to its GPU process until the task ends.
    await new Promise((resolve) => setTimeout(resolve));
  }

  meanwhile(work: () => void): void {
    if (this.gpu.tuning === "software") return;
    work();
    this.recorder.submit();
  }

  get fusedFrom(): number {
    return this.programme.fusedFrom;
  }

  get bytes(): number {
    return this.buffers.bytes;
  }

  get counts(): Counts {
    return { ...this.recorder.counts };
  }

  /** A field or geometry buffer, for drawing from without a read-back. Queued kernels are submitted first. */
  buffer(name: string, level: number): GPUBuffer {
    this.recorder.submit();
    return this.buffers.get(name, level);
  }

  run<Name extends KernelName>(kernel: Name, level: number, call?: Partial<Call<Name>>): void {
    const key = JSON.stringify([kernel, level, call]);
    const dispatches = this.bound.get(key) ?? this.bind(kernel, level, call);
    this.bound.set(key, dispatches);
    for (const dispatch of dispatches) this.recorder.dispatch(dispatch, this.running);
  }

  private bind<Name extends KernelName>(kernel: Name, level: number, call?: Partial<Call<Name>>): Dispatch[] {
    const { words, passes } = this.programme.translate(kernel, level, call);
    const uniform = this.buffers.upload(words, GPUBufferUsage.UNIFORM);
    const part = call && "part" in call ? call.part : "";
    const named = (name: string): GPUBuffer =>
      name === "call" ? uniform : this.buffers.get(name === "matrix" ? name + part : name, level);
    return passes.map(({ shader, variant, groups, steps }) => {
      const { pipeline, layout, bindings } = pipelineFor(this.device, shader, variant);
      const buffers = bindings.map(({ name }) => named(name));
      const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
      return {
        pipeline,
        bindGroup: this.device.createBindGroup({ layout, entries }),
        groups,
        steps,
        bytes: buffers.reduce((sum, buffer) => sum + buffer.size, 0),
      };
    });
  }

  setConditions(caseIndex: number, conditions: Partial<Conditions>): void {
    for (const { offset, floats } of encodeConditions(conditions))
      this.recorder.write(
        this.buffers.get("cases", 0),
        conditionsOffset(caseIndex) + offset,
        new Float32Array(floats),
      );
  }

  async readConditions(caseIndex: number): Promise<Conditions> {
    const bytes = await this.recorder.read(
      this.buffers.get("cases", 0),
      conditionsOffset(caseIndex),
      CONDITIONS_BYTES,
    );
    return decodeConditions(new Float32Array(bytes));
  }

  activate(cases: readonly number[]): void {
    this.running = cases.length;
    this.recorder.write(this.buffers.get("cases", 0), 0, Int32Array.from(cases));
  }

  async readSamples(slots: number): Promise<Sample[][]> {
    const history = this.buffers.get("history", 0);
    const sums = new Float32Array(await this.recorder.read(history, 0, history.size));
    return Array.from({ length: this.problem.cases }, (_, caseIndex) =>
      Array.from({ length: slots }, (_, slot) =>
        decodeSample(sums.subarray(SUMS_FLOATS * (caseIndex * HISTORY_SLOTS + slot))),
      ),
    );
  }

  async read(field: FieldName, level: number, caseIndex: number, count?: number): Promise<Float64Array> {
    const { dimension, volumes } = this.problem.levels[level];
    const cellBytes = 4 * fieldLayout(field, dimension).length;
    const records = recordCount(field, volumes.length, this.problem);
    const offset = caseIndex * records * cellBytes;
    const bytes = await this.recorder.read(
      this.buffers.get(field, level),
      offset,
      (count ?? records) * cellBytes,
    );
    return unpackField(field, dimension, new Float32Array(bytes));
  }

  write(field: FieldName, level: number, caseIndex: number, values: Float64Array): void {
    const packed = packField(field, this.problem.levels[level].dimension, values);
    this.recorder.write(this.buffers.get(field, level), caseIndex * packed.byteLength, packed);
  }

  copy(from: FieldName, to: FieldName, caseIndex: number): void {
    const source = this.buffers.get(from, 0);
    const size = source.size / this.problem.cases;
    this.recorder.copy(source, this.buffers.get(to, 0), caseIndex * size, size);
  }

  /** The seconds that the kernels run by `work` take: by timestamps where the device has them, else by the clock. */
  time(work: () => void): Promise<number> {
    return this.recorder.time(work, this.buffers.get("history", 0));
  }

  dispose(): void {
    this.recorder.close();
    this.buffers.destroy();
  }
}
