import { mkdir, open, readdir, rename, rm } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { InputError } from "../errors.ts";

const DRAFT = /^\.(.+)\.(\d+)\.part$/;

const draftOf = (path: string): string => join(dirname(path), `.${basename(path)}.${process.pid}.part`);

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

/** Turns a refusal by the file system into a message without the call's details. Other errors pass. */
export function fileError(what: string, cause: unknown): unknown {
  const { syscall, message } = cause as NodeJS.ErrnoException;
  return syscall ? new InputError(`${what}: ${message.replace(/^\w+: |, .*/gs, "")}.`, { cause }) : cause;
}

/** Writes files beside their places, and moves them in only when all are on the disk. A full disk changes nothing. */
export async function writeWhole(files: Iterable<readonly [path: string, bytes: Uint8Array]>): Promise<void> {
  const paths: string[] = [];
  let current = "";
  try {
    for (const [path, bytes] of files) {
      const handle = await open(draftOf((current = path)), "w");
      paths.push(path);
      try {
        await handle.writeFile(bytes);
        await handle.sync();
      } finally {
        await handle.close();
      }
    }
    for (const path of paths) await rename(draftOf(path), (current = path));
  } catch (cause) {
    await Promise.allSettled(paths.map((path) => rm(draftOf(path))));
    throw fileError(`${current} cannot be written`, cause);
  }
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

/** Removes the drafts of some files that killed runs have left in a folder. */
export async function removeDrafts(folder: string, names: readonly string[]): Promise<void> {
  for (const entry of await readdir(folder)) {
    const [, name, pid] = DRAFT.exec(entry) ?? [];
    if (names.includes(name) && !isRunning(Number(pid))) await rm(join(folder, entry), { force: true });
  }
}

/** Makes a folder and its parents, and lists those that are new, outermost first. */
export async function makeFolders(path: string): Promise<string[]> {
  const make = (): Promise<string[]> =>
    mkdir(path).then(
      () => [path],
      (error: unknown) => (errorCode(error) === "EEXIST" ? [] : Promise.reject(error)),
    );
  return make().catch(async (error: unknown) => {
    if (errorCode(error) !== "ENOENT" || dirname(path) === path) throw error;
    return [...(await makeFolders(dirname(path))), ...(await make())];
  });
}
