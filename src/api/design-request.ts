// A design that has been checked and whose shape has been read, before any heavy work.
import CRC32 from "crc-32";
import { pointOf, refuse } from "../case/defaults.ts";
import {
  DESIGN_SETTINGS,
  designPoints,
  parseDesignSettings,
  refuseUndifferentiable,
  type DesignSettingsInput,
} from "../case/design-options.ts";
import type { Options } from "../case/options.ts";
import { withOwnNames } from "../case/parse-options.ts";
import { parseSweep } from "../case/sweep.ts";
import { Brief } from "../design/brief.ts";
import { sectionForm, wingForm, type Form } from "../design/form.ts";
import { targetOf, type TargetCp } from "../design/target-cp.ts";
import { DEFAULT_VARIABLES } from "../design/variables.ts";
import { InputError } from "../errors.ts";
import { LEAST_CAMBER, dimensionsOf } from "../geometry/dimensions.ts";
import type { Section } from "../geometry/section.ts";
import { shapeWing } from "../geometry/wing/wing.ts";
import { cpTables } from "../io/cp/tables.ts";
import { decodeText } from "../io/text/text.ts";
import type { OperatingPoint } from "../solver/conditions.ts";
import { baseName } from "./carry.ts";
import { openCase, within, type Case, type CaseRequest } from "./case-file.ts";
import { isShapeFile, type Environment, type ShapeFile } from "./environment.ts";
import { refuseMisspelt } from "./misspelt.ts";
import type { PolarOptions } from "./polar-plan.ts";
import { prepare } from "./prepare.ts";

/** The options of `solve`, of which `mach`, `cl`, `alpha` and `reynolds` may be lists, and those of a design. */
export type DesignOptions = PolarOptions &
  DesignSettingsInput & {
    /** A table of x and Cp round a section: a path (in Node), or the file's contents, with or without its name. */
    targetCp?: string | Uint8Array | ShapeFile;
  };

export interface DesignRequest {
  /** The given shape, at the first design point. */
  readonly source: Case;
  readonly name: string;
  readonly brief: Brief;
  /** For the designed shape, which has the edits built in. */
  readonly options: Options & { cells: number[] };
  /** Tells this design from any other, however far either has got. */
  readonly fingerprint: number;
}

const MOST_TARGET_BYTES = 2e6;

async function readTarget(
  given: DesignOptions["targetCp"],
  { outlines: [outline] }: Form,
  environment: Environment,
): Promise<TargetCp> {
  const file =
    typeof given === "string"
      ? await environment.readFile?.(given)
      : given instanceof Uint8Array
        ? { name: "targetCp", bytes: given }
        : given;
  if (!isShapeFile(file))
    throw new InputError(
      typeof given === "string"
        ? `There is no file ${JSON.stringify(given)} for targetCp.`
        : "targetCp must be a path, or the bytes of a file.",
    );
  return within(file, () => {
    refuse(
      file.bytes.length > MOST_TARGET_BYTES,
      `A Cp file may hold at most ${MOST_TARGET_BYTES / 1e6} MB.`,
    );
    const tables = cpTables(decodeText(file.bytes));
    refuse(tables.length > 1, `A target Cp must be one case, and this file has ${tables.length}.`);
    return targetOf(tables[0], outline);
  });
}

/** A level section without camber, at no lift, has no use for any. Its flow could only lose its symmetry by chance. */
function staysSymmetric(section: Section, points: readonly OperatingPoint[], minCm = 0): boolean {
  const isLevel = Math.abs(section.leadingEdge[1] - section.trailingEdge[1]) < LEAST_CAMBER * section.chord;
  return (
    isLevel &&
    dimensionsOf(section).camber === 0 &&
    minCm <= 0 &&
    points.every(({ alpha, cl }) => (cl ?? alpha) === 0)
  );
}

export async function openDesign(given: DesignOptions, environment: Environment): Promise<DesignRequest> {
  refuse(typeof given !== "object" || given === null, "The options must be an object with a shape.");
  const names: string[] = [...DESIGN_SETTINGS.map(({ name }) => name), "targetCp"];
  const settings = parseDesignSettings(given);
  const request = withOwnNames(
    Object.fromEntries(Object.entries(given).filter(([key]) => !names.includes(key))),
  );
  refuseMisspelt(request, names);
  const sweep = parseSweep({ ...request, ...(request.cl !== undefined && { alpha: undefined }) });
  const firsts = Object.fromEntries(Object.entries(sweep).map(([name, [first]]) => [name, first]));
  const source = await openCase({ ...request, ...firsts } as CaseRequest, environment);
  const { shape, options, plan } = await prepare(
    { ...source.options, shape: source.shape },
    source.environment,
  );
  refuseUndifferentiable(options, shape.dimension, plan.makeUnstructured !== undefined);

  const inverse = (given.targetCp ?? undefined) !== undefined;
  const points = designPoints(sweep, pointOf(options));
  refuse(
    inverse && (points.length > 1 || shape.dimension === 3),
    "targetCp belongs to a section at one design point.",
  );
  const { variables = DEFAULT_VARIABLES[shape.dimension] } = settings;
  const name = source.title ?? baseName(shape.name).replace(/\.(dat|txt|csv|json)$/i, "");
  const title = `${name.replace(/ designed$/, "")} designed`;
  const symmetric =
    !inverse && plan.section !== undefined && staysSymmetric(plan.section, points, settings.minCm);
  const freedom = symmetric ? "symmetric" : inverse && points[0].cl === undefined ? "tilting" : "free";
  const form = plan.section
    ? sectionForm(title, plan.section, variables, freedom)
    : shape.wing && wingForm(title, shapeWing(shape.wing, options), variables);
  if (!form || !options.cells)
    throw new InputError("A design needs a section or a wing, and this shape is already a mesh.");

  const target = inverse ? await readTarget(given.targetCp, form, environment) : undefined;
  const aims = symmetric ? points.map((point) => ({ ...point, cl: undefined, alpha: 0 })) : points;
  const unset = { flap: undefined, thickness: undefined, camber: undefined };
  const designed = { ...source.options, ...unset, topology: options.topology, cells: options.cells };
  // Coordinates are rounded, since engines differ in the last digit.
  const outlines = form.outlines.map(({ nodes, chord }) =>
    Array.from(nodes.y, (height) => Math.round((1e6 * height) / chord)),
  );
  const identity = [
    outlines,
    aims,
    { ...settings, variables, maxIterations: undefined },
    target,
    { ...options, backend: undefined },
  ];
  return {
    source,
    name,
    brief: new Brief(form, aims, settings, target),
    options: designed,
    fingerprint: CRC32.str(
      JSON.stringify(identity, (_, value: unknown) =>
        typeof value === "number" ? value.toPrecision(9) : value,
      ),
    ),
  };
}
