import { HIGH_SPEED, pointOf, withDefaults } from "../case/defaults.ts";
import { optionText, type OptionName, type Options } from "../case/options.ts";
import { OPTION_NAMES, parseOptions } from "../case/parse-options.ts";
import { optionAmong } from "../case/spelling.ts";
import { firstOf, parseSweep, pointsOf, SWEPT, type SweepPoint, type SweptName } from "../case/sweep.ts";
import type { CaseSpec } from "../io/project/project.ts";
import { readJson } from "../io/text/json.ts";
import { messageOf } from "./channel.ts";

export type { CaseSpec };

const DEFAULT_CASE: CaseSpec = { shape: "naca0012", options: { mach: "0.8", alpha: "1.25" } };

export function isInline(shape: string): boolean {
  return shape.startsWith("{");
}

/** A case's shape as the library takes it. */
export function shapeSource(shape: string): string | object {
  return isInline(shape) ? readJson(new TextEncoder().encode(shape)) : shape;
}

/** A shape's own name. */
export function shapeLabel(shape: string): string {
  try {
    const { name } = isInline(shape) ? JSON.parse(shape) : { name: shape };
    return typeof name === "string" ? name : "Unnamed";
  } catch {
    return "Unnamed";
  }
}

/** Only what decides a case's geometry. */
export function shapingOf({
  shape,
  options: { flap, thickness, camber, trailingEdge, edition },
}: CaseSpec): CaseSpec {
  return { shape, options: { flap, thickness, camber, trailingEdge, edition } };
}

/** Cases with the same key share a mesh and a method. The Reynolds number sizes the wall cells, unless they are given. */
export function meshKey({ shape, options }: CaseSpec): string {
  const { mach, alpha, cl, reynolds, ...rest } = options;
  const sizing = rest.wallSpacing ? !reynolds : reynolds;
  return JSON.stringify([shape, Object.entries(rest).sort(), sizing, Number(mach) >= HIGH_SPEED]);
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
export function withShape({ options: given }: CaseSpec, shape: ShapeChoice): CaseSpec {
  const { markers, ...options } = given;
  const { topology, cells, farfield, wallSpacing, momentRef, ...flow } = options;
  const { trailingEdge, flap, thickness, camber, ...rest } = flow;
  const whole = shape.meshed || (isInline(shape.name) && /"elements"\s*:/i.test(shape.name));
  const fits =
    (cells === undefined || cells.split(/[x×]/i).length === shape.dimension) &&
    !(topology === "unstructured" && shape.dimension === 3);
  return { shape: shape.name, options: shape.options ?? (whole ? rest : fits ? options : flow) };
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
export function atPoint(spec: CaseSpec, point?: Partial<SweepPoint>): CaseSpec {
  const values = sweptIn(spec).map((name) => [
    name,
    String(point?.[name] ?? firstValue(name, spec.options[name])),
  ]);
  return { ...spec, options: { ...spec.options, ...Object.fromEntries(values) } };
}

/** The points of a sweep, or a case's one point. Options that are wrong or at odds are refused. */
export function sweptPoints(spec: CaseSpec): SweepPoint[] {
  const sweep = parseSweep(spec.options);
  const first = atPoint(spec, firstOf(sweep));
  return pointsOf(sweep, pointOf(withDefaults(parseOptions(first.options))));
}
