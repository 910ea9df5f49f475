import { closest } from "fastest-levenshtein";
import { InputError } from "../errors.ts";
import { BUILT_IN_SECTIONS, builtInSection } from "../geometry/built-in.ts";
import type { Section } from "../geometry/section.ts";
import { readAirfoil } from "../io/airfoil.ts";
import { looksLikeJson, readJson } from "../io/json.ts";
import { looksLikePlot3d, readPlot3d } from "../io/plot3d.ts";
import { importGrid } from "../mesh/import.ts";
import type { Mesh, Triple } from "../mesh/mesh.ts";
import { meshSection } from "../mesh/section/mesh-section.ts";
import { wallSpacingFor, type FlowOptions } from "../solver/defaults.ts";
import type { Options } from "../solver/options.ts";
import { caseShape } from "./case-file.ts";
import type { Environment, ShapeFile } from "./environment.ts";

/** A built-in name, a path (in Node), or a file's contents, with or without its name. */
export type ShapeSource = string | Uint8Array | ShapeFile;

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
  plan(options: FlowOptions): MeshPlan;
}

const DEFAULT_CELLS = { inviscid: [256, 64], viscous: [320, 64] };
const DEFAULT_FARFIELD = 50;

function sectionShape(name: string, section: Section): Shape {
  return {
    name,
    dimension: 2,
    plan(options) {
      const {
        reynolds,
        cells = DEFAULT_CELLS[reynolds ? "viscous" : "inviscid"],
        farfield = DEFAULT_FARFIELD,
      } = options;
      if (cells.length !== 2)
        throw new InputError(`A section takes two cell counts, such as 256x64, not ${cells.join("x")}.`);
      const topology = options.topology ?? (reynolds && section.surface.tailRadius === 0 ? "c" : "o");
      const spacing = wallSpacingFor(options);
      const wallSpacing =
        options.wallSpacing ?? (spacing && (spacing * (options.refChord ?? section.chord)) / section.chord);
      return {
        cells: [cells[0], cells[1], 1],
        options: { topology, cells, farfield, ...(wallSpacing && { wallSpacing }) },
        make() {
          const { mesh, warnings } = meshSection(section, {
            topology,
            cells: [cells[0], cells[1]],
            farfield,
            wallSpacing,
          });
          return { mesh, warnings: [...section.warnings, ...warnings] };
        },
      };
    },
  };
}

function meshShape({ name, bytes }: ShapeFile): Shape {
  const { mesh, warnings } = importGrid(readPlot3d(bytes));
  return {
    name,
    dimension: mesh.dimension,
    plan(options) {
      const unused = (["topology", "cells", "farfield", "wallSpacing"] as const).filter(
        (key) => options[key] !== undefined,
      );
      const notes = unused.map((key) => `The option ${key} was not used, as the shape is already a mesh.`);
      return { cells: mesh.cells, options: {}, make: () => ({ mesh, warnings: [...warnings, ...notes] }) };
    },
  };
}

async function fileShape(file: ShapeFile, environment: Environment, nested: boolean): Promise<Shape> {
  const { name, bytes } = file;
  try {
    if (looksLikePlot3d(bytes)) return meshShape(file);
    if (!looksLikeJson(bytes)) return sectionShape(name, readAirfoil(bytes));
    if (nested) throw new InputError("A case's shape cannot be another case.");
    return await caseShape(readJson(bytes), (source) => loadShape(source, environment, name));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`, { cause: error }) : error;
  }
}

/** Finds a shape by name, or recognises a file by its contents. `from` is the file that refers to it, if any. */
export async function loadShape(
  source: ShapeSource,
  environment: Environment,
  from?: string,
): Promise<Shape> {
  if (source instanceof Uint8Array) return fileShape({ name: "shape", bytes: source }, environment, false);
  if (typeof source !== "string") {
    if (source?.bytes instanceof Uint8Array) return fileShape(source, environment, false);
    throw new InputError("shape must be a built-in name, a path or the bytes of a file.");
  }
  const file = await environment.readFile?.(source, from);
  if (file) return fileShape(file, environment, from !== undefined);
  const section = /[./\\]/.test(source) ? undefined : builtInSection(source);
  if (section) return sectionShape(source, section);
  const nearest = closest(source.slice(-60).toLowerCase(), [...BUILT_IN_SECTIONS]);
  throw new InputError(
    `There is no file or built-in shape named ${JSON.stringify(source)}. The nearest built-in is "${nearest}".`,
  );
}
