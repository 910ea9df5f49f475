import { InputError } from "../errors.ts";
import type { OperatingPoint } from "../solver/conditions.ts";
import { fromDecimal } from "./option-types.ts";
import { parseListed, parseOptions } from "./parse-options.ts";

/** The options that a polar can sweep, from the one that varies slowest to the one that varies fastest. */
export const SWEPT = ["flap", "reynolds", "mach", "alpha", "cl"] as const;
export type SweptName = (typeof SWEPT)[number];

/** A number, a list of numbers, or text such as "0,2,4" or "-2:8:0.5". A flap's angles follow its hinge: "0.75,0:20:5". */
export type SweepValues = number | string | readonly (number | string)[];

/** One case of a sweep. A flap changes the mesh, and the rest only the flow. */
export type SweepPoint = OperatingPoint & { readonly flap?: number[] };
export type Sweep = { [Name in SweptName]?: NonNullable<SweepPoint[Name]>[] };

/** A longer sweep is most likely a mistyped step. */
export const MOST_POINTS = 4096;
/** A range's values are rounded to this many digits of its largest, so that 0.1 + 0.2 is 0.3. */
const DIGITS = 12;

function refuseLength(count: number, what: string): void {
  if (count > MOST_POINTS)
    throw new InputError(`${what} has ${count} points, and a polar may have at most ${MOST_POINTS}.`);
}

function expandRange(name: SweptName, text: string): number[] {
  const what = `The ${name} range ${JSON.stringify(text.slice(0, 60))}`;
  const parts = text.split(":").map(fromDecimal);
  if (parts.length !== 3 || !parts.every(Number.isFinite))
    throw new InputError(`${what} must be first:last:step, such as -2:8:0.5.`);
  const [first, last, step] = parts as number[];
  if (step === 0 || (step < 0 && last > first))
    throw new InputError(`${what} never reaches its end. A range is first:last:step.`);
  const steps = Math.abs((last - first) / step);
  const count = Math.floor(steps + 1e-9) + 1;
  if (count === 1 && last !== first)
    throw new InputError(`${what} has a step longer than itself. A range is first:last:step.`);
  refuseLength(count, what);
  const size = Math.ceil(Math.log10(Math.max(Math.abs(first), Math.abs(last), 1)));
  const stride = Math.sign(last - first) * Math.abs(step);
  return Array.from(
    { length: count },
    (_, n) => Number((first + n * stride).toFixed(Math.max(0, DIGITS - size))) || 0,
  );
}

function valuesOf(name: SweptName, given: unknown): unknown[] {
  const listed: unknown[] =
    typeof given === "string" ? given.split(",") : Array.isArray(given) ? given : [given];
  const [hinge, ...angles] = listed;
  if (name === "flap" && angles.length === 0)
    throw new InputError("flap must be a hinge and then its angles, such as 0.75,10 or 0.75,0:20:5.");
  const items = name === "flap" ? angles : listed;
  if (items.length === 0) throw new InputError(`${name} must have at least one value.`);
  refuseLength(items.length, `The ${name} list`);
  const values: unknown[] = [];
  for (const item of items) {
    values.push(...(typeof item === "string" && item.includes(":") ? expandRange(name, item) : [item]));
    refuseLength(values.length, `The ${name} list`);
  }
  if (name === "flap") return values.map((angle) => parseOptions({ flap: [hinge, angle] }).flap);
  // A missing value would pass for an option that was left out.
  return values.map((value) => parseListed(name, value ?? String(value), given)[name]);
}

/** Expands and checks the options that can be swept. */
export function parseSweep(given: Partial<Record<SweptName, unknown>>): Sweep {
  const sweep: Sweep = Object.fromEntries(
    SWEPT.flatMap((name) =>
      (given[name] ?? undefined) === undefined ? [] : [[name, valuesOf(name, given[name])]],
    ),
  );
  refuseLength(
    Object.values(sweep).reduce((count, values) => count * values.length, 1),
    "The sweep",
  );
  if (sweep.cl && sweep.alpha && sweep.alpha.length > 1)
    throw new InputError(
      "Sweep alpha or cl, not both. With a target CL, alpha is only the angle to start from.",
    );
  return sweep;
}

/** The first value of each option that is swept. */
export function firstOf(sweep: Sweep): Partial<SweepPoint> {
  return Object.fromEntries(Object.entries(sweep).map(([name, [first]]) => [name, first]));
}

/** Every combination, in the order of `SWEPT`. What is not swept comes from `base`. */
export function pointsOf(sweep: Sweep, base: OperatingPoint): SweepPoint[] {
  return SWEPT.reduce<SweepPoint[]>(
    (points, name) =>
      points.flatMap((point) => sweep[name]?.map((value) => ({ ...point, [name]: value })) ?? point),
    [base],
  );
}

/** Tells a point from the others of its sweep, in words. */
export function describePoint({ mach, alpha, cl, reynolds, flap }: SweepPoint): string {
  const lift = cl === undefined ? `alpha ${alpha}` : `CL ${cl}`;
  return `Mach ${mach}, ${lift}${flap ? `, flap ${flap[1]}` : ""}${reynolds ? `, Reynolds ${reynolds.toExponential().replace("+", "")}` : ""}`;
}
