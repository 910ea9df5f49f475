import { InputError } from "../errors.ts";
import { isOneraM6, oneraM6 } from "../geometry/wing/onera-m6.ts";
import type { Wing } from "../geometry/wing/wing.ts";
import { looksLikeJson, readJson } from "../io/json.ts";
import { looksLikePlot3d, readPlot3d } from "../io/plot3d.ts";
import { hasKey, parseInlineSection, parseWing, type InlineSection, type InlineWing } from "../io/wing.ts";
import { importGrid } from "../mesh/import.ts";
import type { Mesh, Triple } from "../mesh/mesh.ts";
import type { FlowOptions } from "../solver/defaults.ts";
import type { Options } from "../solver/options.ts";
import type { Environment, ShapeFile } from "./environment.ts";
import { builtInAirfoil, fileAirfoil, inlineAirfoil, sectionShape } from "./section-shape.ts";
import { loadWing, unknownName, wingShape } from "./wing-shape.ts";

/** A shape as JSON that needs no file: a built-in name, a section's points or a wing. */
export type PortableShape = string | InlineSection | InlineWing;

/** A built-in name, a path (in Node), a section or wing itself, or a file's contents, with or without its name. */
export type ShapeSource = PortableShape | Uint8Array | ShapeFile;

/** How a shape will be meshed. The size is known first, so that a mesh that cannot fit is never made. */
export interface MeshPlan {
  readonly cells: Triple;
  /** The mesh options with their defaults filled in. */
  readonly options: Options;
  make(): { mesh: Mesh; warnings: string[] };
}

export interface Shape {
  readonly name: string;
  readonly dimension: 2 | 3;
  /** What a case file sets, for the caller's own options to override. */
  readonly options?: Options;
  /** The geometry of a wing that is not already a mesh. */
  readonly wing?: Wing;
  /** The shape as self-contained JSON, for case files and URLs. A mesh has none. */
  portable(): PortableShape | undefined;
  plan(options: FlowOptions): MeshPlan;
}

function meshShape({ name, bytes }: ShapeFile): Shape {
  const { mesh, warnings } = importGrid(readPlot3d(bytes));
  return {
    name,
    dimension: mesh.dimension,
    portable: () => undefined,
    plan(options) {
      const unused = (["topology", "cells", "farfield", "wallSpacing"] as const).filter(
        (key) => options[key] !== undefined,
      );
      const notes = unused.map((key) => `The option ${key} was not used, as the shape is already a mesh.`);
      return { cells: mesh.cells, options: {}, make: () => ({ mesh, warnings: [...warnings, ...notes] }) };
    },
  };
}

/** A section if it has coordinates, and otherwise a wing. `name` is that of a file that holds nothing else. */
async function jsonShape(
  json: unknown,
  environment: Environment,
  from?: string,
  name?: string,
): Promise<Shape> {
  if (hasKey(json, "coordinates")) {
    const airfoil = inlineAirfoil(parseInlineSection(json));
    return sectionShape(name ?? airfoil.section.name, airfoil);
  }
  const { wing, portable } = await loadWing(parseWing(json), environment, from);
  return wingShape(name ?? portable.name ?? "Wing", wing, portable);
}

async function fileShape(file: ShapeFile, environment: Environment): Promise<Shape> {
  const { name, bytes } = file;
  try {
    if (looksLikePlot3d(bytes)) return meshShape(file);
    if (!looksLikeJson(bytes)) return sectionShape(name, fileAirfoil(bytes));
    return await jsonShape(readJson(bytes), environment, name, name);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`, { cause: error }) : error;
  }
}

function isShapeFile(source: unknown): source is ShapeFile {
  return (source as Partial<ShapeFile> | null | undefined)?.bytes instanceof Uint8Array;
}

/** Finds a shape by name, or recognises a file by its contents. `from` is the file that refers to it, if any. */
export async function loadShape(
  source: ShapeSource,
  environment: Environment,
  from?: string,
): Promise<Shape> {
  if (source instanceof Uint8Array) return fileShape({ name: "shape", bytes: source }, environment);
  if (isShapeFile(source)) return fileShape(source, environment);
  if (typeof source !== "string") {
    if (hasKey(source, "sections") || hasKey(source, "coordinates"))
      return jsonShape(source, environment, from);
    throw new InputError(
      "shape must be a built-in name, a path, the bytes of a file, a wing with sections or an airfoil with coordinates.",
    );
  }
  const file = await environment.readFile?.(source, from);
  if (file) return fileShape(file, environment);
  if (isOneraM6(source)) return wingShape(source, oneraM6(), source);
  const airfoil = builtInAirfoil(source);
  if (airfoil) return sectionShape(source, airfoil);
  throw unknownName(source, "shape");
}
