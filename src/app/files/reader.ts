import { baseName } from "../../api/carry.ts";
import type { Environment, ShapeFile } from "../../api/environment.ts";
import { InputError } from "../../errors.ts";
import { looksLikePath } from "../../geometry/built-in.ts";
import { isNeutralMapName } from "../../io/plot3d/neutral-map.ts";

/** A browser gives files no folders, so a path is matched by its last part. */
export function readerOf(files: readonly ShapeFile[]): Environment["readFile"] {
  return async (path) => {
    const name = baseName(path);
    const file = files.find((each) => each.name === name);
    if (file || !looksLikePath(path) || isNeutralMapName(name)) return file;
    throw new InputError(`The file ${name} is not open. Drop it on the page, with any file that names it.`);
  };
}
