// What `gradient` and `design` take beyond the options of a flow, and the flows that they refuse.
import { z } from "zod";
import { InputError } from "../errors.ts";
import type { OperatingPoint } from "../solver/conditions.ts";
import { refuse, type FlowOptions } from "./defaults.ts";
import { integer, number, type OptionMeta } from "./option-types.ts";
import type { Sweep } from "./sweep.ts";

type Meta = Required<Pick<OptionMeta, "title" | "description" | "value" | "automatic">>;

export const DEFAULT_ITERATIONS = 60;
const MOST_POINTS = 16;

function option<Type extends z.ZodType>(type: Type, meta: Meta): z.ZodOptional<Type> {
  return type.optional().meta({ ...meta });
}

const designSchema = z.object({
  minCm: option(number(-1, 1), {
    title: "Least CM",
    description: "The least pitching moment at each design point, positive nose up",
    value: "CM",
    automatic: "no limit",
  }),
  minThickness: option(number(0, 0.6), {
    title: "Least thickness",
    description: "The least that each section's greatest thickness may be, in chords",
    value: "T",
    automatic: "no limit on a section; a wing keeps its own",
  }),
  minArea: option(number(0, 3), {
    title: "Least area",
    description: "The least area of each section, as a share of its first",
    value: "SHARE",
    automatic: "1; no limit with a target Cp",
  }),
  minLocalThickness: option(number(0.01, 1), {
    title: "Least local thickness",
    description: "The least thickness at every place along the chord, as a share of the first there",
    value: "SHARE",
    automatic: "0.5; 0.1 with a target Cp",
  }),
  variables: option(integer(4, 400), {
    title: "Variables",
    description: "How many smooth changes of shape there are",
    value: "N",
    automatic: "24 for a section, 96 for a wing",
  }),
  maxIterations: option(integer(1, 10_000), {
    title: "Most iterations",
    description: "Stop after this many changes of shape",
    value: "N",
    automatic: String(DEFAULT_ITERATIONS),
  }),
});

export type DesignSettingsInput = z.input<typeof designSchema>;
export type DesignSettings = z.output<typeof designSchema>;
export type DesignSettingName = keyof DesignSettings;

export const DESIGN_SETTINGS = Object.entries(designSchema.shape).map(([name, type]) => ({
  ...(type.meta() as unknown as Meta),
  name: name as DesignSettingName,
}));

export function parseDesignSettings(given: Partial<Record<DesignSettingName, unknown>>): DesignSettings {
  const { data, error } = designSchema.safeParse(
    Object.fromEntries(Object.entries(given).filter(([, value]) => (value ?? undefined) !== undefined)),
  );
  if (data) return data;
  const [{ path, message }] = error.issues;
  const name = path[0] as DesignSettingName;
  throw new InputError(`${name} ${message}, not ${String(given[name]).slice(0, 60)}.`);
}

/** Lists are read side by side: the nth point takes the nth value of each, and a lone value serves them all. */
export function designPoints({ flap, ...lists }: Sweep, base: OperatingPoint): OperatingPoint[] {
  refuse(flap && flap.length > 1, "A design has one shape, so flap takes one angle.");
  const count = Math.max(1, ...Object.values(lists).map(({ length }) => length));
  refuse(count > MOST_POINTS, `A design may have at most ${MOST_POINTS} points, not ${count}.`);
  for (const [name, { length }] of Object.entries(lists))
    refuse(
      length > 1 && length < count,
      `${name} has ${length} values for ${count} design points. Give one, or one for each point.`,
    );
  return Array.from({ length: count }, (_, n) => ({
    ...base,
    ...Object.fromEntries(Object.entries(lists).map(([name, values]) => [name, values[n] ?? values[0]])),
  }));
}

/** Refuses a flow whose equations have no adjoint here, by the option that is the cause. */
export function refuseUndifferentiable(options: FlowOptions, dimension: number, unstructured: boolean): void {
  const { model } = options;
  const cannot = (condition: unknown, what: string, advice: string): void =>
    refuse(condition, `${what} cannot be differentiated. ${advice}`);
  cannot(
    !["euler", "laminar", "spalart-allmaras"].includes(model),
    `The ${model} model`,
    "Use spalart-allmaras.",
  );
  cannot(options.ncrit, "Transition predicted by ncrit", "Fix it with transition.");
  cannot(options.duration ?? options.pitch, "A flow in time", "Leave out duration and pitch.");
  cannot(
    dimension === 3 && options.reynolds,
    "Viscous flow over a wing",
    "Leave out reynolds, for Euler flow.",
  );
  cannot(options.periodic, "A periodic wing", "Use its section.");
  cannot(options.channel ?? options.exitPressure, "The flow in a channel", "Use a body in free air.");
  cannot(unstructured, "The flow on an unstructured mesh", "Use one element, on an O- or C-mesh.");
}
