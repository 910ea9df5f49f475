import { readdir, readFile, rm, rmdir } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "../errors.ts";
import { errorCode, fileError, makeFolders, removeDrafts, writeWhole } from "./files.ts";

const PROBE = ".sonicline-probe";

/** The folder of one run's files. Each is always whole: the old one or the new. */
export class OutFolder<Name extends string> {
  private constructor(
    private readonly path: string,
    private readonly made: readonly string[],
    private readonly names: readonly Name[],
    readonly checkpointPath: string,
  ) {}

  /** Finds out now, rather than after the solve, whether the files can be written. */
  static async open<Name extends string>(
    path: string,
    names: readonly Name[],
    checkpoint: string,
  ): Promise<OutFolder<Name>> {
    const ours = [...names, checkpoint, PROBE];
    try {
      const folder = new OutFolder(path, await makeFolders(path), names, join(path, checkpoint));
      const entries = await readdir(path, { withFileTypes: true });
      const blocked = entries.find((entry) => entry.isDirectory() && ours.includes(entry.name));
      if (blocked)
        throw new InputError(`${join(path, blocked.name)} is a folder, where a result file must go.`);
      await removeDrafts(path, ours);
      await writeWhole([[join(path, PROBE), new Uint8Array(1)]]).catch((error: Error) =>
        Promise.reject(error.cause ?? error),
      );
      await rm(join(path, PROBE), { force: true });
      return folder;
    } catch (cause) {
      throw fileError(`The folder ${path} cannot be written`, cause);
    }
  }

  readCheckpoint(): Promise<Uint8Array | undefined> {
    return readFile(this.checkpointPath).catch((cause: unknown) => {
      if (errorCode(cause) === "ENOENT") return undefined;
      throw fileError(`${this.checkpointPath} cannot be read`, cause);
    });
  }

  writeCheckpoint(bytes: Uint8Array): Promise<void> {
    return writeWhole([[this.checkpointPath, bytes]]);
  }

  /** Whether the folder holds a case.json that Sonicline did not write, as when it is also the input's folder. */
  async holdsUsersCase(): Promise<boolean> {
    const text = await readFile(join(this.path, "case.json"), "latin1").catch(() => undefined);
    return text !== undefined && !text.includes('"generator": "Sonicline');
  }

  /** Replaces the last run's results, and removes those that this run has none of. `spared` files are left alone. */
  async writeResults(
    files: ReadonlyMap<Name, () => Uint8Array>,
    spared: readonly Name[] = [],
  ): Promise<void> {
    const { path } = this;
    const names = this.names.filter((name) => !spared.includes(name));
    // One file at a time is in memory.
    function* contents(): Generator<[string, Uint8Array]> {
      for (const [name, make] of files) if (names.includes(name)) yield [join(path, name), make()];
    }
    await writeWhole(contents());
    await Promise.allSettled(names.filter((name) => !files.has(name)).map((name) => rm(join(path, name))));
  }

  /** Takes back the folders that `open` made, if nothing has gone into them. */
  async abandon(): Promise<void> {
    for (const path of this.made.toReversed()) await rmdir(path).catch(() => {});
  }
}
