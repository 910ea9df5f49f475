import { isShapeFile, openCase, type Case } from "../../api/case-file.ts";
import type { Environment, ShapeFile } from "../../api/environment.ts";
import { loadShape } from "../../api/shape.ts";
import { InputError } from "../../errors.ts";
import { browserGpu, type Gpu } from "../../gpu/device.ts";
import { looksLikeCheckpoint, readCheckpoint } from "../../io/checkpoint.ts";
import { looksLikeJson } from "../../io/json.ts";
import { looksLikePlot3d } from "../../io/plot3d.ts";
import { parseOptions } from "../../solver/options.ts";
import { textsOf, type CaseSpec } from "../case-spec.ts";
import type { Opened } from "../messages.ts";

function checkpointPoint({ bytes }: ShapeFile): CaseSpec["options"] {
  const { mach, alpha, cl, reynolds, cells } = Object(readCheckpoint(bytes).header.options);
  return textsOf(parseOptions({ mach, alpha, cl, reynolds, cells }));
}

/** What outlives a case: the files that the user opened, and one device, which keeps its compiled shaders. */
export class Workspace {
  /** Counts the times that files were opened, since a new file may have an old one's name. */
  edition = 0;
  private files: readonly ShapeFile[] = [];
  /** The shapes that came from files, by the names that the page knows them by. */
  private readonly shapes = new Map<string, Case>();
  private checkpoint?: Uint8Array;
  private device?: Gpu;

  constructor(private readonly onDeviceLost: () => void) {}

  /** The next case gets a new device. */
  dropDevice(): void {
    this.device?.device.destroy();
    this.device = undefined;
  }

  async caseOf({ shape, options }: CaseSpec): Promise<Case> {
    const known = this.shapes.get(shape);
    const request = { ...parseOptions(options), shape: known?.shape ?? shape };
    return { ...(await openCase(request, known?.environment ?? this.environment([]))), title: known?.title };
  }

  /** The checkpoint that was just opened, for the next case to continue from. */
  takeCheckpoint(): Uint8Array | undefined {
    const { checkpoint } = this;
    this.checkpoint = undefined;
    return checkpoint;
  }

  /** Reads a shape or case, with the files that it names, or a checkpoint, or both. Nothing changes if one is refused. */
  async open(given: readonly ShapeFile[]): Promise<Opened> {
    const checkpoint = given.find(({ bytes }) => looksLikeCheckpoint(bytes));
    const point = checkpoint && checkpointPoint(checkpoint);
    const others = given.filter((file) => file !== checkpoint);
    const shape = others.length > 0 ? await this.openShape(others) : undefined;
    this.checkpoint = checkpoint?.bytes;
    this.edition++;
    return { shape, point };
  }

  private async openShape(given: readonly ShapeFile[]): Promise<Opened["shape"]> {
    const files = [...given, ...this.files.filter(({ name }) => !given.some((file) => file.name === name))];
    const main = given.find(({ bytes }) => looksLikeJson(bytes)) ?? given[0];
    const source = await openCase({ shape: main }, this.environment(files));
    const { name, dimension } = await loadShape(source.shape, source.environment);
    this.files = files;
    if (typeof source.shape !== "string") this.shapes.set(name, source);
    const meshed = isShapeFile(source.shape) && looksLikePlot3d(source.shape.bytes);
    return { name, dimension, meshed, options: source.inherited && textsOf(source.inherited) };
  }

  /** A browser gives files no folders, so a path is matched by its last part. */
  private environment(files: readonly ShapeFile[]): Environment {
    return {
      gpu: () => this.gpu(),
      async readFile(path) {
        const name = path.replace(/^.*[/\\]/, "");
        const file = files.find((each) => each.name === name);
        if (file || !/[./\\]/.test(path)) return file;
        throw new InputError(
          `The file ${name} is not open. Drop it on the page, with any file that names it.`,
        );
      },
    };
  }

  private async gpu(): Promise<Gpu> {
    if (this.device) return this.device;
    const gpu = { ...(await browserGpu()), release: () => {} };
    void gpu.device.lost.then(() => this.device === gpu && this.onDeviceLost());
    return (this.device = gpu);
  }
}
