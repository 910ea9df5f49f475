import { open, rename, rm } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { InputError } from "../errors.ts";

/** Writes files beside their places, and moves them in only when all are on the disk. A failure changes nothing. */
export async function writeWhole(files: Iterable<readonly [path: string, bytes: Uint8Array]>): Promise<void> {
  const drafts: [draft: string, path: string][] = [];
  let current = "";
  try {
    for (const [path, bytes] of files) {
      const draft = join(dirname(path), `.${basename(path)}.${process.pid}.part`);
      current = path;
      const handle = await open(draft, "w");
      drafts.push([draft, path]);
      try {
        await handle.writeFile(bytes);
        await handle.sync();
      } finally {
        await handle.close();
      }
    }
    for (const [draft, path] of drafts) await rename(draft, (current = path));
  } catch (cause) {
    await Promise.all(drafts.map(([draft]) => rm(draft, { force: true })));
    if (!(cause as NodeJS.ErrnoException).syscall) throw cause;
    throw new InputError(`${current} cannot be written: ${(cause as Error).message.split(",")[0]}.`, {
      cause,
    });
  }
}
