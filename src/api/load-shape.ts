import { InputError } from "../errors.ts";
import { isOneraM6, oneraM6 } from "../geometry/wing/onera-m6.ts";
import { parseElements } from "../io/elements/json.ts";
import { cellFormatOf, looksLikeVts, readCells } from "../io/mesh/formats.ts";
import { looksLikePlot3d, readPlot3dBlocks } from "../io/plot3d/grid.ts";
import { isNeutralMapName } from "../io/plot3d/neutral-map.ts";
import { looksLikeJson, readJson } from "../io/text/json.ts";
import { hasKey, parseInlineSection, parseWing } from "../io/wing/json.ts";
import { contoursShape, loadElements } from "./elements-shape.ts";
import { isShapeFile, type Environment, type ShapeFile } from "./environment.ts";
import { blocksShape, cellsShape } from "./mesh-shape.ts";
import { unknownName } from "./misspelt.ts";
import { builtInAirfoil, fileAirfoil, inlineAirfoil, sectionShape } from "./section-shape.ts";
import type { Shape, ShapeSource } from "./shape.ts";
import { loadWing, looksLikeWingFile, wingFileShape, wingShape } from "./wing-shape.ts";

/** One section if it can be, and otherwise several elements. */
async function outlineShape({ name, bytes }: ShapeFile): Promise<Shape> {
  try {
    return sectionShape(name, await fileAirfoil(bytes));
  } catch (error) {
    const several = error instanceof InputError && contoursShape(name, bytes);
    if (several) return several;
    throw error;
  }
}

/** A section if it has coordinates or elements, and otherwise a wing. `name` is that of a file that holds nothing else. */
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
  if (hasKey(json, "elements")) {
    const given = parseElements(json);
    return loadElements(name ?? given.name ?? "Elements", given, environment, from);
  }
  const { wing, portable } = await loadWing(parseWing(json), environment, from);
  return wingShape(name ?? portable.name ?? "Wing", wing, portable);
}

async function fileShape(file: ShapeFile, environment: Environment): Promise<Shape> {
  const { name, bytes } = file;
  try {
    if (isNeutralMapName(name))
      throw new InputError(
        "This only names a mesh's boundaries. Give the Plot3D mesh of the same name, with this file beside it.",
      );
    const cells = cellFormatOf(bytes) && (await readCells(bytes));
    if (cells) return await cellsShape(file, cells);
    if (looksLikeVts(bytes))
      return await blocksShape(
        file,
        [(await import("../io/mesh/read-vtk.ts")).readVtsGrid(bytes)],
        environment,
      );
    if (looksLikeWingFile(bytes)) return await wingFileShape(file, environment);
    if (looksLikePlot3d(bytes)) return await blocksShape(file, readPlot3dBlocks(bytes), environment);
    if (!looksLikeJson(bytes)) return await outlineShape(file);
    return await jsonShape(readJson(bytes), environment, name, name);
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
  if (source instanceof Uint8Array) return fileShape({ name: "shape", bytes: source }, environment);
  if (isShapeFile(source)) return fileShape(source, environment);
  if (typeof source !== "string") {
    if (["sections", "coordinates", "elements"].some((key) => hasKey(source, key)))
      return jsonShape(source, environment, from);
    throw new InputError(
      "shape must be a built-in name, a path, the bytes of a file, a wing with sections or an airfoil with coordinates or elements.",
    );
  }
  const file = await environment.readFile?.(source, from);
  if (file) return fileShape(file, environment);
  if (isOneraM6(source)) return wingShape(source, oneraM6(), source);
  const airfoil = builtInAirfoil(source);
  if (airfoil) return sectionShape(source, airfoil);
  throw unknownName(source, "shape");
}
