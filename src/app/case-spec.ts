import { optionText, type OptionName, type Options } from "../case/options.ts";
import { OPTION_NAMES, parseOptions } from "../case/parse-options.ts";
import { optionAmong } from "../case/spelling.ts";
import { SWEPT, type SweepPoint, type SweptName } from "../case/sweep.ts";
import { messageOf } from "./channel.ts";

/** A case as the user typed it. Options stay text, so that a wrong one survives to be corrected. */
export interface CaseSpec {
  /** A built-in name, the name of a file that was opened, or a wing as JSON. */
  readonly shape: string;
  readonly options: Readonly<Partial<Record<OptionName, string>>>;
}

const DEFAULT_CASE: CaseSpec = { shape: "naca0012", options: { mach: "0.8", alpha: "1.25" } };

export function isInline(shape: string): boolean {
  return shape.startsWith("{");
}

export function textsOf(options: Options): CaseSpec["options"] {
  const given = (Object.keys(options) as OptionName[]).filter((name) => options[name] !== undefined);
  return Object.fromEntries(given.map((name) => [name, optionText(name, options[name])]));
}

/** A query without a shape changes the default case. `problems` names the parameters that are not options. */
export function specFromQuery(query: string): { spec: CaseSpec; problems: string[] } {
  const { shape, ...given } = Object.fromEntries(new URLSearchParams(query));
  const options = shape ? {} : { ...DEFAULT_CASE.options };
  const problems: string[] = [];
  for (const [key, text] of Object.entries(given)) {
    try {
      const name = optionAmong(key, OPTION_NAMES);
      if (!name) Object.assign(options, textsOf(parseOptions({ [key]: text || "true" })));
      else if (text) Object.assign(options, { [name]: text });
    } catch (error) {
      problems.push(`Part of the address was ignored. ${messageOf(error)}`);
    }
  }
  return { spec: { shape: shape || DEFAULT_CASE.shape, options }, problems };
}

export function queryOf({ shape, options }: CaseSpec): string {
  return `?${new URLSearchParams({ shape, ...options })}`.replace(/%(2C|3A|5B|5D)/g, decodeURIComponent);
}

/** Sets an option, or clears it with empty text. Choosing an angle gives up a target lift, which would override it. */
export function withOption(spec: CaseSpec, name: OptionName, text: string): CaseSpec {
  const options = { ...spec.options, [name]: text };
  if (!text) delete options[name];
  if (name === "alpha") delete options.cl;
  return { ...spec, options };
}

export interface ShapeChoice {
  readonly name: string;
  readonly dimension: 2 | 3;
  /** It is a mesh already. */
  readonly meshed?: boolean;
  /** A case file's options, which replace the form's. */
  readonly options?: CaseSpec["options"];
}

/** Changes the shape, and drops the options that it could not use. */
export function withShape({ options }: CaseSpec, shape: ShapeChoice): CaseSpec {
  const { topology, cells, farfield, wallSpacing, momentRef, ...flow } = options;
  const { trailingEdge, flap, thickness, camber, ...rest } = flow;
  const fits = !shape.meshed && (cells === undefined || cells.split(/[x×]/i).length === shape.dimension);
  return { shape: shape.name, options: shape.options ?? (fits ? options : shape.meshed ? rest : flow) };
}

/** Replaces the whole operating point, and the edition. */
export function withPoint({ shape, options }: CaseSpec, point: CaseSpec["options"]): CaseSpec {
  const { cl, reynolds, edition, ...rest } = options;
  return { shape, options: { ...rest, ...point } };
}

/** An option's text up to the end of its first value. A flap's is its hinge and one angle. */
function firstValue(name: SweptName, text = ""): string {
  return (name === "flap" ? /^[^,]*,?[^,:]*/ : /^[^,:]*/).exec(text)?.[0] ?? text;
}

/** The options that hold a list or a range. Any makes the case a sweep. */
export function sweptIn({ options }: CaseSpec): SweptName[] {
  return SWEPT.filter((name) => firstValue(name, options[name]) !== (options[name] ?? ""));
}

/** One point of a sweep, by default the first, as a case of its own. */
export function atPoint(spec: CaseSpec, point?: SweepPoint): CaseSpec {
  const values = sweptIn(spec).map((name) => [
    name,
    String(point?.[name] ?? firstValue(name, spec.options[name])),
  ]);
  return { ...spec, options: { ...spec.options, ...Object.fromEntries(values) } };
}
