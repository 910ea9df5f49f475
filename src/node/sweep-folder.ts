import { readdir, readFile, rm, rmdir } from "node:fs/promises";
import { join } from "node:path";
import { polarFiles } from "../api/polar-outputs.ts";
import { polarOf, withoutSurface, type Polar } from "../api/polar.ts";
import { InputError } from "../errors.ts";
import {
  DamagedFileError,
  readPointFile,
  readSweepFile,
  writePointFile,
  writeSweepFile,
  type MissingPoint,
  type SweepFile,
} from "../io/polar/sweep-files.ts";
import { XFOIL_NAME } from "../io/polar/xfoil.ts";
import type { Result } from "../results/result.ts";
import { errorCode, fileError, makeFolders, removeDrafts, writeWhole } from "./files.ts";

const SWEEP = "sweep.json";
const POINTS = "points";

const pointName = (index: number): string => `${String(index + 1).padStart(4, "0")}.json`;

function readIfThere(path: string): Promise<Uint8Array | undefined> {
  return readFile(path).catch((cause: unknown) => {
    if (errorCode(cause) === "ENOENT") return undefined;
    throw fileError(`${path} cannot be read`, cause);
  });
}

export async function readSweep(folder: string): Promise<SweepFile | undefined> {
  const bytes = await readIfThere(join(folder, SWEEP));
  return bytes && readSweepFile(join(folder, SWEEP), bytes);
}

/** The folder of one sweep. Shards share it without locks, as each point has a file of its own that appears whole. */
export class SweepFolder {
  private constructor(
    readonly path: string,
    readonly sweep: SweepFile,
    /** The folders that were made for it, outermost first. */
    private readonly made: readonly string[] = [],
    private readonly claimed = false,
  ) {}

  static async open(path: string): Promise<SweepFolder> {
    const sweep = await readSweep(path);
    if (!sweep) throw new InputError(`${path} holds no ${SWEEP}, so it is not the --out folder of a polar.`);
    return new SweepFolder(path, sweep);
  }

  /** Begins a sweep's folder, or joins it if it has been begun. */
  static async claim(path: string, sweep: SweepFile): Promise<SweepFolder> {
    const earlier = await readSweep(path);
    if (earlier && earlier.id !== sweep.id)
      throw new InputError(
        `${path} holds a sweep with another shape, options or points. Choose another folder, or remove this one.`,
      );
    const made = await makeFolders(join(path, POINTS)).catch((cause: unknown) => {
      throw fileError(`The folder ${path} cannot be written`, cause);
    });
    if (!earlier) {
      // Shards on two nodes can share a process id, and so a draft. Either one's file will do.
      await writeWhole([[join(path, SWEEP), writeSweepFile(sweep)]]).catch(async (error: unknown) => {
        if ((await readSweep(path))?.id !== sweep.id) throw error;
      });
    }
    return new SweepFolder(path, sweep, made, !earlier);
  }

  /** The finished points among some. A damaged one counts as unfinished; one from another sweep is refused. */
  async read(indices: Iterable<number>, warn: (warning: string) => void): Promise<Map<number, Result>> {
    const results = new Map<number, Result>();
    const generators = new Set<string>();
    for (const index of indices) {
      const path = join(this.path, POINTS, pointName(index));
      const bytes = await readIfThere(path);
      if (!bytes) continue;
      try {
        const { generator, sweep, point, result } = readPointFile(path, bytes);
        if (sweep !== this.sweep.id) throw new InputError(`${path} belongs to another sweep. Remove it.`);
        if (point !== index + 1)
          throw new InputError(`${path} holds point ${point}, so it has been renamed.`);
        generators.add(generator);
        results.set(index, withoutSurface(result));
      } catch (error) {
        if (!(error instanceof DamagedFileError)) throw error;
        warn(`${error.message} Its point counts as missing.`);
      }
    }
    if (generators.size > 1) warn(`The points come from different versions: ${[...generators].join(", ")}.`);
    return results;
  }

  /** Removes what killed runs left of some points. Other points' drafts may be in use on other nodes. */
  tidy(indices: readonly number[]): Promise<void> {
    return removeDrafts(join(this.path, POINTS), indices.map(pointName));
  }

  writePoint(index: number, result: Result): Promise<void> {
    const bytes = writePointFile({ sweep: this.sweep.id, point: index + 1, result });
    return writeWhole([[join(this.path, POINTS, pointName(index)), bytes]]);
  }

  /** Writes the polar's files from the points that there are. */
  async merge(results: ReadonlyMap<number, Result>): Promise<Polar & { missing: MissingPoint[] }> {
    const polar = polarOf(results);
    const missing = this.sweep.points.flatMap((point, index) =>
      results.has(index) ? [] : { point: index + 1, ...point },
    );
    if (results.size > 0) {
      const files = polarFiles(this.sweep.title, polar, missing);
      await writeWhole([...files].map(([name, bytes]) => [join(this.path, name), bytes] as const));
      // An XFOIL file's name depends on which other points there are.
      const stale = (await readdir(this.path)).filter((name) => XFOIL_NAME.test(name) && !files.has(name));
      await Promise.allSettled(stale.map((name) => rm(join(this.path, name))));
    }
    return { ...polar, missing };
  }

  /** Takes back a claim that no point came of, so that a corrected command can use the folder. */
  async abandon(): Promise<void> {
    if (!this.claimed || (await readdir(join(this.path, POINTS)).catch(() => [])).length > 0) return;
    await rm(join(this.path, SWEEP), { force: true });
    for (const path of this.made.toReversed()) await rmdir(path).catch(() => {});
  }
}
