import { HISTORY_SLOTS, type Problem } from "../solver/backend.ts";
import { isDual } from "../solver/dual/levels.ts";
import { recordCount, isMemory } from "../solver/fields.ts";
import { dualTables } from "./dual-tables.ts";
import { fieldLayout } from "./field-layout.ts";
import { boundaryTable, forEachFaceTable, lineTable, partitionTable } from "./geometry-tables.ts";
import type { Programme } from "./programme.ts";
import { CASES_BYTES, SUMS_FLOATS } from "./uniforms.ts";

const FACE_BUFFERS = ["facesI", "facesJ", "facesK"];

/** Every buffer of a problem, under the name that shaders declare it by. */
export class Buffers {
  bytes = 0;
  private readonly owned: GPUBuffer[] = [];
  private readonly shared = new Map<string, GPUBuffer>();
  private readonly levels: Map<string, GPUBuffer>[] = [];

  constructor(
    private readonly device: GPUDevice,
    problem: Problem,
    private readonly programme: Programme,
  ) {
    const [ni, , nk] = problem.levels[0].cells;
    const sumsBytes = 4 * SUMS_FLOATS * problem.cases;
    this.shared.set("cases", this.create(CASES_BYTES, GPUBufferUsage.UNIFORM | GPUBufferUsage.STORAGE));
    this.shared.set("columnSums", this.create(sumsBytes * ni * nk));
    this.shared.set("history", this.create(sumsBytes * HISTORY_SLOTS));
    problem.matrix?.forEach((records, part) => this.shared.set(`matrix${part}`, this.upload(records)));
    problem.levels.forEach((_, index) => this.levels.push(this.createLevel(problem, index)));
  }

  private createLevel(problem: Problem, index: number): Map<string, GPUBuffer> {
    const level = problem.levels[index];
    const { cells } = level;
    const buffers = new Map<string, GPUBuffer>();
    for (const field of problem.fields[index]) {
      buffers.set(
        field,
        this.create(
          4 *
            fieldLayout(field, level.dimension).length *
            recordCount(field, level.volumes.length, problem) *
            problem.cases,
        ),
      );
    }
    buffers.set("volumes", this.upload(new Float32Array(level.volumes)));
    if (level.wallLayer.length > 0) buffers.set("wallLayer", this.upload(new Float32Array(level.wallLayer)));
    if (isDual(level)) {
      for (const [name, table] of Object.entries(dualTables(level))) buffers.set(name, this.upload(table));
      return buffers;
    }
    forEachFaceTable(level, problem.viscous, (table, direction) => {
      buffers.set(FACE_BUFFERS[direction], this.upload(table));
      if (index < this.programme.fusedFrom) return;
      const both = buffers.get("faces") ?? this.create(2 * table.byteLength);
      this.device.queue.writeBuffer(both, direction * table.byteLength, table);
      buffers.set("faces", both);
    });
    buffers.set("boundary", this.upload(boundaryTable(level)));
    if (level.coarsening) buffers.set("partitions", this.upload(partitionTable(level.coarsening)));
    buffers.set("lines", this.upload(lineTable(this.programme.outline.levels[index].lines, cells)));
    return buffers;
  }

  /** A name that begins with `coarse` is that buffer of the next coarser level. */
  get(name: string, level: number): GPUBuffer {
    const coarse = /^coarse(\w)(\w*)$/.exec(name);
    if (coarse) return this.get(coarse[1].toLowerCase() + coarse[2], level + 1);
    const buffer = this.shared.get(name) ?? this.levels[isMemory(name) ? 0 : level]?.get(name);
    if (!buffer) throw new Error(`Level ${level} has no buffer ${name}`);
    return buffer;
  }

  create(size: number, usage: number = GPUBufferUsage.STORAGE): GPUBuffer {
    const buffer = this.device.createBuffer({
      size,
      usage: usage | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST,
    });
    this.owned.push(buffer);
    this.bytes += size;
    return buffer;
  }

  upload(data: Float32Array<ArrayBuffer> | Int32Array<ArrayBuffer>, usage?: number): GPUBuffer {
    const buffer = this.create(data.byteLength, usage);
    this.device.queue.writeBuffer(buffer, 0, data);
    return buffer;
  }

  destroy(): void {
    for (const buffer of this.owned.splice(0)) buffer.destroy();
  }
}
