import { OPTION_NAMES } from "../case/parse-options.ts";
import { nearestName, optionAmong } from "../case/spelling.ts";
import { InputError } from "../errors.ts";
import { BUILT_IN_SECTIONS } from "../geometry/built-in.ts";
import { ONERA_M6 } from "../geometry/wing/onera-m6.ts";

export function unknownName(name: string, what: "shape" | "airfoil"): InputError {
  const stem = name.replace(/^.*[/\\]|\.[a-z]+$/gi, "");
  const nearest = nearestName(stem.replace(/[()]/g, ""), [...BUILT_IN_SECTIONS, ONERA_M6]);
  const hint = nearest ? `The nearest built-in is "${nearest}".` : '"sonicline shapes" lists the built-ins.';
  return new InputError(`There is no file or built-in ${what} named ${JSON.stringify(name)}. ${hint}`);
}

/** Refuses a key that is nearest to one of `names`, which the options' schema does not know of. It sees to the rest. */
export function refuseMisspelt(options: object, names: readonly string[]): void {
  for (const key of Object.keys(options)) {
    if (optionAmong(key, OPTION_NAMES) || /^no[A-Z]/.test(key)) continue;
    const nearest = nearestName(key, ["shape", ...OPTION_NAMES, ...names]);
    if (nearest !== undefined && names.includes(nearest) && key !== nearest)
      throw new InputError(
        `There is no option ${JSON.stringify(key.slice(0, 60))}. Did you mean "${nearest}"?`,
      );
  }
}
