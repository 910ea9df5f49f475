import { z } from "zod";
import { storedEdition } from "../case/edition.ts";
import { optionText, type OptionName, type Options } from "../case/options.ts";
import type { AnySetup } from "../case/dual-setup.ts";
import { InputError } from "../errors.ts";
import {
  damagedCheckpoint,
  readCheckpoint,
  writeCheckpoint,
  type CheckpointContents,
} from "../io/checkpoint/container.ts";
import { cellCounts } from "../mesh/unstructured/mesh.ts";
import type { Conditions } from "../solver/backend.ts";
import { conditionsOf, type OperatingPoint } from "../solver/conditions.ts";
import { FIELD_WIDTHS, recordCount, type FieldName } from "../solver/fields.ts";
import { sizingOf } from "../solver/method.ts";
import { FRONT_NUMBERS } from "../solver/layer/fronts.ts";
import type { Run } from "../solver/run.ts";
import {
  restoreSnapshot,
  snapshotFields,
  takeSnapshot,
  memoryFields,
  type Snapshot,
} from "../solver/snapshot.ts";
import { newRecord, type CaseRecord } from "../solver/stopping/case-record.ts";
import { GENERATOR } from "../version.ts";
import { meshFingerprint, sameNumbers } from "./mesh-fingerprint.ts";

/** The options that the answer, or the meaning of the history, depends on. Any other may change on resuming. */
const FLOW_OPTIONS: readonly OptionName[] = [
  "mach",
  "cl",
  "alpha",
  "reynolds",
  "model",
  "qcr",
  "transition",
  "ncrit",
  "temperature",
  "wallTemperature",
  "vortex",
  "periodic",
  "channel",
  "markers",
  "exitPressure",
  "spatialOrder",
  "cellVertex",
  "scheme",
  "sensor",
  "limiter",
  "k2",
  "k4",
  "timeStep",
  "stepping",
  "pitch",
  "reducedFrequency",
  "precondition",
  "refChord",
  "refArea",
  "momentRef",
];

/** What checkpoints were made with before these were options. */
const ONCE_FIXED: Options = {
  spatialOrder: 2,
  sensor: "pressure",
  k2: 1,
  k4: 1 / 32,
  qcr: false,
  cellVertex: false,
};

const count = z.int().min(0);
const numbers = z.array(z.number());
const reading = z.object({
  residual: z.number().min(0),
  alpha: z.number(),
  cl: z.number(),
  cd: z.number(),
  cm: z.number(),
  cdPressure: z.number(),
  cdFriction: z.number(),
});

const front = z.record(z.enum(FRONT_NUMBERS), z.number());
const fronts = z.object({ strips: z.array(z.array(front).length(2)), still: z.boolean(), cycles: count });

const headerSchema = z.object({
  mesh: z.object({ cells: numbers, fingerprint: numbers }),
  options: z.record(z.string(), z.union([z.number(), z.string(), z.boolean(), numbers])),
  record: z
    .looseObject({
      history: z.array(reading.catchall(z.number())).min(1),
      scale: z.number().min(0),
      caution: count,
      since: count,
      failure: z.enum(["diverged", "stalled", "short-steps"]).optional(),
      kept: z.looseObject({ cycles: count, residual: z.number() }).optional(),
      fronts: fronts.optional(),
      events: z.array(z.string()),
    })
    .refine(({ history, since, kept }) => Math.max(since, kept?.cycles ?? 0) <= history.length),
  conditions: z.record(z.string(), z.union([z.number(), numbers])),
  gain: z.number().positive().optional(),
});
type Header = z.output<typeof headerSchema>;

function optionsAt({ options }: AnySetup, { mach, alpha, cl, reynolds }: OperatingPoint): Options {
  return { ...options, mach, alpha, cl, reynolds };
}

const isFinite = (values: Float64Array): boolean => values.every(Number.isFinite);

/** A case between batches, as the bytes of a file; undefined if it has no sound flow to go on from. */
export async function saveCheckpoint(setup: AnySetup, run: Run, index = 0): Promise<Uint8Array | undefined> {
  const { status, history, point } = run.records[index];
  if (status === "diverged" || history.length === 0) return undefined;
  const { fields, ...snapshot } = await takeSnapshot(run, index);
  if (!Object.values(fields).every(isFinite)) return undefined;
  const mesh = {
    cells: cellCounts(setup.mesh),
    fingerprint: meshFingerprint(setup.mesh),
  };
  return writeCheckpoint({
    header: { generator: GENERATOR, mesh, options: optionsAt(setup, point), ...snapshot },
    arrays: fields,
  });
}

function checkMesh({ mesh }: AnySetup, stored: Header["mesh"]): void {
  const [theirs, ours] = [stored.cells.join("x"), cellCounts(mesh).join("x")];
  if (theirs !== ours)
    throw new InputError(`The checkpoint is from another mesh, of ${theirs} cells and not ${ours}.`);
  if (!sameNumbers(meshFingerprint(mesh), stored.fingerprint))
    throw new InputError(
      "The checkpoint is from another mesh: the shape or the spacing of its cells differs.",
    );
}

function checkFlow(wanted: Options, stored: Header["options"]): void {
  for (const name of FLOW_OPTIONS) {
    // With a target lift, the angle is only where the search began.
    if (name === "alpha" && wanted.cl !== undefined) continue;
    if ((stored[name] ?? ONCE_FIXED[name]) === (wanted[name] ?? ONCE_FIXED[name])) continue;
    const [a, b] = [wanted[name], stored[name]].map((value) => [value].flat());
    const numeric = [...a, ...b].every((value) => typeof value === "number");
    if (numeric ? sameNumbers(a as number[], b as number[]) : a[0] === b[0]) continue;
    const [ours, theirs] = [wanted[name], stored[name]].map((value) =>
      value === undefined ? "unset" : optionText(name, value as Options[OptionName]),
    );
    throw new InputError(
      `The checkpoint is from another flow: its ${name} is ${theirs}, and this run's is ${ours}.`,
    );
  }
}

function isRetuned({ options }: Header, wanted: Options): boolean {
  return (["smoother", "cfl", "stages", "acceleration"] as const).some(
    (name) => (wanted[name] ?? false) !== (options[name] ?? false),
  );
}

/** What the checkpoint does not name takes its usual value. A new smoother, CFL number or acceleration starts its own ramp. */
function conditionsFrom(header: Header, usual: Conditions, wanted: Options): Conditions {
  const entries = Object.entries(usual).map(([name, value]: [string, unknown]) => {
    const stored = header.conditions[name] ?? value;
    if (Array.isArray(value) ? (stored as number[]).length !== value.length : typeof stored !== "number")
      throw damagedCheckpoint(`its ${name} has the wrong size`);
    return [name, stored];
  });
  return {
    ...(Object.fromEntries(entries) as Conditions),
    ...(isRetuned(header, wanted) && { cfl: usual.cfl, cflLimit: usual.cflLimit }),
    relaxation: usual.relaxation,
    ...(!wanted.acceleration && { change: 0 }),
  };
}

function editionIn({ header }: CheckpointContents): number {
  return storedEdition(Object(header.options).edition, "The checkpoint");
}

/** The edition that a checkpoint must be continued in. */
export function checkpointEdition(bytes: Uint8Array): number {
  return editionIn(readCheckpoint(bytes));
}

/** What a run takes from its checkpoint unless told otherwise. The order's default would change with the smoother. */
export function checkpointDefaults(bytes: Uint8Array): Options {
  const contents = readCheckpoint(bytes);
  const fourth = Object(contents.header.options).spatialOrder === 4;
  return { edition: editionIn(contents), spatialOrder: fourth ? 4 : 2 };
}

/** Checks that a checkpoint is whole and belongs to this mesh and flow. */
export function snapshotFrom(setup: AnySetup, point: OperatingPoint, bytes: Uint8Array): Snapshot {
  const contents = readCheckpoint(bytes);
  const { data: header, error } = headerSchema.safeParse(contents.header);
  if (!header) throw damagedCheckpoint(`its header has no valid ${error.issues[0].path.join(".")}`);
  const wanted = optionsAt(setup, point);
  const edition = editionIn(contents);
  if (edition !== wanted.edition)
    throw new InputError(
      `The checkpoint is of edition ${edition}, not ${wanted.edition}. Leave edition out to continue it.`,
    );
  checkMesh(setup, header.mesh);
  checkFlow(wanted, header.options);
  const { method } = setup.settings;
  const lengthOf = (name: FieldName): number =>
    FIELD_WIDTHS[name] * recordCount(name, setup.levels[0].volumes.length, sizingOf(method));
  const fields = snapshotFields(method).map((name) => {
    const values: Float64Array | undefined = contents.arrays[name];
    if (values?.length !== lengthOf(name) || !isFinite(values))
      throw damagedCheckpoint(`its ${name} is missing, of the wrong size or not finite`);
    return [name, values] as const;
  });
  const memory = (isRetuned(header, wanted) ? [] : memoryFields(method)).flatMap((name) => {
    const values: Float64Array | undefined = contents.arrays[name];
    return values?.length === lengthOf(name) && isFinite(values) ? [[name, values] as const] : [];
  });
  if (header.record.fronts?.strips.length !== (method.ncrit && setup.levels[0].wall?.strips.length))
    throw damagedCheckpoint("its transition fronts do not fit the wall");
  const record: CaseRecord = { ...newRecord(point, header.record.scale), ...header.record, point };
  const conditions = conditionsFrom(header, conditionsOf(point, setup.settings, record.caution), wanted);
  return { record, conditions, gain: header.gain, fields: Object.fromEntries([...fields, ...memory]) };
}

/** Takes the place of `Run.start`. A checkpoint that is refused leaves the run as it was. */
export function restoreCheckpoint(setup: AnySetup, run: Run, bytes: Uint8Array, index = 0): void {
  restoreSnapshot(run, snapshotFrom(setup, run.records[index].point, bytes), index);
}
