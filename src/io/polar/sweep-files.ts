import { z } from "zod";
import { storedEdition } from "../../case/edition.ts";
import { optionsSchema } from "../../case/options.ts";
import { describePoint, MOST_POINTS, type SweepPoint } from "../../case/sweep.ts";
import { InputError } from "../../errors.ts";
import type { Result } from "../../results/result.ts";
import { GENERATOR } from "../../version.ts";
import { formatJson, isJsonObject } from "../text/json.ts";

/** The files that shards share: one that lists a sweep's points, and one for each point that is finished. */

const SWEEP_FORMAT = { format: "sonicline-sweep", version: 1 } as const;
export const POINT_FORMAT = { format: "sonicline-point", version: 1 } as const;

export interface SweepFile {
  /** A hash of the shape, the options, the points and the edition. */
  readonly id: string;
  readonly edition: number;
  readonly title: string;
  readonly points: readonly SweepPoint[];
}

export interface PointFile {
  readonly generator: string;
  /** The sweep's id. */
  readonly sweep: string;
  /** Its place in the sweep, from 1. */
  readonly point: number;
  readonly result: Result;
}

export type MissingPoint = SweepPoint & { readonly point: number };

/** A file that is not whole. Unlike one from a newer Sonicline, it may be replaced. */
export class DamagedFileError extends InputError {}

const pointSchema = z.object({
  mach: z.number(),
  alpha: z.number(),
  cl: z.number().optional(),
  reynolds: z.number().optional(),
  flap: z.array(z.number()).length(2).optional(),
});
const sweepSchema = z.object({
  id: z.string(),
  title: z.string(),
  points: z.array(pointSchema).min(1).max(MOST_POINTS),
});

const force = z.number().nullable();
const swing = z.object({ mean: z.number(), range: z.number() });
const estimate = z.looseObject({ band: z.number(), order: force, extrapolated: force });
/** All that a polar's files are written from. The rest of a result passes through. */
export const resultSchema = z
  .looseObject({
    ...pointSchema.shape,
    ...Object.fromEntries(
      ["cl", "cd", "cm", "cdPressure", "cdFriction", "cdWave", "cdRest"].map((name) => [name, force]),
    ),
    status: z.enum(["converged", "not-converged", "diverged"]),
    cycles: z.int(),
    orders: z.number(),
    cells: z.array(z.int()),
    warnings: z.array(z.string()),
    cdBase: force.optional(),
    oscillation: z.looseObject({ cl: swing, cd: swing, cm: swing }).optional(),
    cdInduced: force.optional(),
    spanEfficiency: force.optional(),
    errorEstimate: z
      .looseObject({
        asymptotic: z.boolean(),
        cl: estimate,
        cd: estimate,
        cm: estimate,
        alpha: estimate.optional(),
      })
      .optional(),
    options: z.looseObject({
      ...pointSchema.shape,
      shape: z.string(),
      model: optionsSchema.shape.model.unwrap(),
      transition: z.array(z.number()).min(1).optional(),
    }),
  })
  .refine(
    (result) =>
      result.status !== "converged" ||
      ["cl", "cd", "cm", "cdPressure"].every((name) => result[name] !== null),
  );
const pointFileSchema = z.object({
  generator: z.string(),
  sweep: z.string(),
  point: z.int(),
  result: resultSchema,
});

function write(format: object, content: object): Uint8Array {
  return new TextEncoder().encode(`${formatJson({ ...format, generator: GENERATOR, ...content })}\n`);
}

/** Refuses another format, a later version, and JSON that does not fit the schema. */
export function readVersioned<File>(
  name: string,
  bytes: Uint8Array,
  known: { format: string; version: number },
  schema: z.ZodType,
): File {
  let json: unknown;
  try {
    json = JSON.parse(new TextDecoder().decode(bytes));
  } catch (cause) {
    throw new DamagedFileError(`${name} is damaged: it is not whole JSON.`, { cause });
  }
  if (!isJsonObject(json) || json.format !== known.format)
    throw new InputError(`${name} is not a ${known.format} file.`);
  if (json.version !== known.version)
    throw new InputError(`${name} is not of version ${known.version}. A newer Sonicline may read it.`);
  const [issue] = schema.safeParse(json).error?.issues ?? [];
  if (issue) throw new DamagedFileError(`${name} is damaged, at ${issue.path.join(".")}.`);
  return json as File;
}

export function writeSweepFile(sweep: SweepFile): Uint8Array {
  return write(SWEEP_FORMAT, sweep);
}

export function readSweepFile(name: string, bytes: Uint8Array): SweepFile {
  const sweep = readVersioned<SweepFile>(name, bytes, SWEEP_FORMAT, sweepSchema);
  return { ...sweep, edition: storedEdition(sweep.edition, name) };
}

export function writePointFile(point: Omit<PointFile, "generator">): Uint8Array {
  return write(POINT_FORMAT, point);
}

export function readPointFile(name: string, bytes: Uint8Array): PointFile {
  return readVersioned(name, bytes, POINT_FORMAT, pointFileSchema);
}

export function describeMissing(missing: MissingPoint): string {
  return `Point ${missing.point} is missing: ${describePoint(missing)}.`;
}
