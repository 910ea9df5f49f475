import { closest } from "fastest-levenshtein";
import { optionsSchema } from "../case/options.ts";
import { InputError } from "../errors.ts";

/** Refuses a key that is nearest to one of `names`, which the options' schema does not know of. It sees to the rest. */
export function refuseMisspelt(options: object, names: readonly string[]): void {
  for (const key of Object.keys(options)) {
    const nearest = closest(key.slice(0, 60), ["shape", ...Object.keys(optionsSchema.shape), ...names]);
    if (names.includes(nearest) && key !== nearest && !/^no[A-Z]/.test(key))
      throw new InputError(
        `There is no option ${JSON.stringify(key.slice(0, 60))}. Did you mean "${nearest}"?`,
      );
  }
}
