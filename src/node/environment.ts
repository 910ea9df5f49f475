import { readFile, stat } from "node:fs/promises";
import { dirname, isAbsolute, join } from "node:path";
import type { Environment, ShapeFile } from "../api/environment.ts";
import { InputError } from "../errors.ts";
import { nodeGpu } from "./gpu.ts";
import { nodeThreads } from "./threads.ts";

/** No format that we read allows more, so a larger file is refused unread. */
const MOST_FILE_BYTES = 500e6;

async function readShapeFile(path: string, from?: string): Promise<ShapeFile | undefined> {
  const name = from && !isAbsolute(path) ? join(dirname(from), path) : path;
  const entry = await stat(name).catch(() => undefined);
  // A case or wing that was saved on Windows has backslashes in its paths.
  if (!entry && from && path.includes("\\")) return readShapeFile(path.replaceAll("\\", "/"), from);
  // A folder may well share its name with a built-in shape, as one that holds its results.
  if (!entry || entry.isDirectory()) return undefined;
  if (entry.size > MOST_FILE_BYTES)
    throw new InputError(`${name} is larger than the limit of ${MOST_FILE_BYTES / 1e6} MB.`);
  if (!entry.isFile() && !entry.isFIFO()) throw new InputError(`${name} is not a file.`);
  try {
    return { name, bytes: await readFile(name) };
  } catch (cause) {
    throw new InputError(`${name} cannot be read: ${(cause as Error).message}`, { cause });
  }
}

export const nodeEnvironment: Environment = { gpu: nodeGpu, threads: nodeThreads, readFile: readShapeFile };
