import type { ShapeFile } from "../../api/environment.ts";
import { InputError } from "../../errors.ts";

/** No format that we read allows more, so a larger file is refused unread. */
const MOST_FILE_BYTES = 500e6;

export async function readFile(file: File): Promise<ShapeFile> {
  const { name, size } = file;
  if (size > MOST_FILE_BYTES)
    throw new InputError(`${name} is larger than the limit of ${MOST_FILE_BYTES / 1e6} MB.`);
  const buffer = await file.arrayBuffer().catch((cause: unknown) => {
    throw new InputError(`${name} cannot be read. It may be a folder, or may have been moved.`, { cause });
  });
  return { name, bytes: new Uint8Array(buffer) };
}

/** Lets files be dropped on `target`, which has the class `dropping` while they hover. The innermost target takes them. */
export function acceptDrops(target: HTMLElement, take: (files: File[]) => void): void {
  target.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    target.classList.toggle("dropping", !event.defaultPrevented);
    event.preventDefault();
  });
  target.addEventListener("dragleave", () => target.classList.remove("dropping"));
  target.addEventListener("drop", (event) => {
    target.classList.remove("dropping");
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0 || event.defaultPrevented) return;
    event.preventDefault();
    take(files);
  });
}
