import { openCase, type Case } from "../../api/case-file.ts";
import type { ShapeSource } from "../../api/shape.ts";
import { parseOptions } from "../../case/parse-options.ts";
import type { Gpu } from "../../gpu/device.ts";
import type { ShapeItem } from "../../io/project/project.ts";
import { addressedGpu } from "../addressed-gpu.ts";
import { shapeSource, type CaseSpec } from "../case-spec.ts";
import { readerOf } from "../files/reader.ts";

/** What outlives a case: the files of a mesh, and one device, which keeps its compiled shaders. */
export class Workspace {
  mesh?: ShapeItem;
  /** What the address asks of each device. */
  tuning = "";
  private device?: Gpu;
  private opening?: Promise<Gpu>;

  constructor(private readonly onDeviceLost: (gpu: Gpu) => void) {}

  /** The next case gets a new device, unless this one has been replaced already. */
  dropDevice(gpu: Gpu): void {
    gpu.device.destroy();
    if (this.device === gpu) this.device = undefined;
  }

  /** Whether cases run on a software adapter, if they run on the GPU. */
  isSoftware(): Promise<boolean> {
    return this.gpu().then(
      ({ software }) => software,
      () => false,
    );
  }

  /** What a shape's name or JSON stands for, and where its files are. */
  shapeOf(shape: string): Pick<Case, "shape" | "environment"> {
    const { files = [] } = this.mesh?.shape === shape ? this.mesh : {};
    const environment = { gpu: () => this.gpu(), readFile: readerOf(files) };
    return { shape: files[0] ?? (shapeSource(shape) as ShapeSource), environment };
  }

  caseOf(spec: CaseSpec): Promise<Case> {
    const { shape, environment } = this.shapeOf(spec.shape);
    return openCase({ ...parseOptions(spec.options), shape }, environment);
  }

  /** A case and a sweep may ask at once. */
  private async gpu(): Promise<Gpu> {
    return this.device ?? (this.opening ??= this.openDevice().finally(() => (this.opening = undefined)));
  }

  private async openDevice(): Promise<Gpu> {
    const gpu = { ...(await addressedGpu(this.tuning)), release: () => {} };
    void gpu.device.lost.then(() => {
      this.dropDevice(gpu);
      this.onDeviceLost(gpu);
    });
    return (this.device = gpu);
  }
}
