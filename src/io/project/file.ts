/** A project file is a zip archive of project.json and the meshes that it names. */
import { unzipSync, zipSync } from "fflate";
import { z } from "zod";
import { OPTION_NAMES } from "../../case/parse-options.ts";
import { InputError } from "../../errors.ts";
import { GENERATOR } from "../../version.ts";
import { readVersioned, resultSchema } from "../polar/sweep-files.ts";
import { PROJECT_FORMAT, type Item, type KeptPoint, type Project } from "./project.ts";

export const PROJECT_ENTRY = "project.json";
/** Unpacked. No mesh that we read is larger. */
const MOST_BYTES = 1e9;

const numbers = z.array(z.number());
const records = (...names: string[]): z.ZodType =>
  z.array(z.looseObject(Object.fromEntries(names.map((name) => [name, z.number()]))));
const named = {
  id: z.string(),
  name: z.string(),
  hidden: z.boolean(),
  colour: z.int().min(0),
  made: z.number(),
};
const itemSchema = z.discriminatedUnion("kind", [
  z.object({
    ...named,
    kind: z.literal("shape"),
    shape: z.string(),
    dimension: z.literal([2, 3]),
    files: z
      .array(z.object({ name: z.string(), entry: z.string() }))
      .min(1)
      .optional(),
  }),
  z.object({
    ...named,
    kind: z.literal(["run", "polar"]),
    spec: z.object({ shape: z.string(), options: z.partialRecord(z.enum(OPTION_NAMES), z.string()) }),
    keys: z.array(z.string()).min(1),
  }),
  z.object({
    ...named,
    kind: z.literal("data"),
    holds: z.literal(["cp", "polar", "columns"]),
    text: z.string(),
    mach: z.number().optional(),
    zone: z.int().optional(),
    flipped: z.boolean().optional(),
  }),
]);
/** All that is drawn or listed of a result. */
export const keptResultSchema = resultSchema.and(
  z.looseObject({
    history: records("cycle", "residual", "cl", "cd"),
    spanLoading: records("station", "cl", "load").optional(),
    transition: z.looseObject({ upper: z.number(), lower: z.number() }).optional(),
  }),
);
const wall = z
  .array(
    z.looseObject({ station: z.number(), x: numbers.min(2), cp: numbers, element: z.string().optional() }),
  )
  .min(1);
const projectSchema = z.object({
  items: z.array(itemSchema),
  points: z.array(z.object({ key: z.string(), result: keptResultSchema, wall: wall.optional() })),
});

export function writeProject({ items, points }: Project): Uint8Array {
  const meshes: Record<string, Uint8Array> = {};
  const listed = items.map((item, index) => {
    if (item.kind !== "shape" || !item.files) return item;
    const files = item.files.map(({ name, bytes }, n) => {
      const entry = `meshes/${index}-${n}`;
      meshes[entry] = bytes;
      return { name, entry };
    });
    return { ...item, files };
  });
  const json = JSON.stringify({
    ...PROJECT_FORMAT,
    generator: GENERATOR,
    items: listed,
    points: [...points.values()],
  });
  return zipSync({ [PROJECT_ENTRY]: new TextEncoder().encode(json), ...meshes }, { level: 3 });
}

export function looksLikeZip(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 4)) === "PK\x03\x04";
}

/** The files of an archive, by their paths. */
export function readZip(name: string, bytes: Uint8Array): Map<string, Uint8Array> {
  let total = 0;
  const filter = ({ originalSize }: { originalSize: number }): boolean => {
    if ((total += originalSize) <= MOST_BYTES) return true;
    throw new InputError(`${name} would unpack to more than the limit of ${MOST_BYTES / 1e6} MB.`);
  };
  try {
    return new Map(Object.entries(unzipSync(bytes, { filter })));
  } catch (cause) {
    throw cause instanceof InputError
      ? cause
      : new InputError(`${name} is damaged: it is not a whole zip archive.`, { cause });
  }
}

export function readProject(name: string, entries: ReadonlyMap<string, Uint8Array>): Project {
  const entryOf = (entry: string): Uint8Array => {
    const bytes = entries.get(entry);
    if (!bytes) throw new InputError(`${name} is damaged: it lacks ${entry.slice(0, 60)}.`);
    return bytes;
  };
  const stored = readVersioned<{ items: z.output<typeof itemSchema>[]; points: KeptPoint[] }>(
    name,
    entryOf(PROJECT_ENTRY),
    PROJECT_FORMAT,
    projectSchema,
  );
  const items = stored.items.map((given): Item => {
    // Parsing drops any key that belongs to another kind of item.
    const item = itemSchema.parse(given);
    if (item.kind !== "shape") return item;
    const { files, ...rest } = item;
    return {
      ...rest,
      ...(files && { files: files.map(({ name, entry }) => ({ name, bytes: entryOf(entry) })) }),
    };
  });
  return { items, points: new Map(stored.points.map((point) => [point.key, point])) };
}
