import type { ThreadSource } from "../design/adjoint/threads.ts";
import type { GpuSource } from "../gpu/device.ts";

/** A file that has been read. Its name is for messages, and for finding the files that it refers to. */
export interface ShapeFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** For a Plot3D mesh: the contents of its .nmf file, where that cannot be found by name. */
  readonly neutralMap?: Uint8Array;
}

export function isShapeFile(source: unknown): source is ShapeFile {
  return (source as ShapeFile | undefined)?.bytes instanceof Uint8Array;
}

/** What differs between Node and a browser. */
export interface Environment {
  readonly gpu: GpuSource;
  /** For the adjoint's work on the host. Without it, that takes one core. */
  readonly threads?: ThreadSource;
  /** Reads a file, relative to the file named `from` if there is one; undefined if it does not exist. */
  readFile?(path: string, from?: string): Promise<ShapeFile | undefined>;
}
