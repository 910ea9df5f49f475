// Shapes that are other tools' meshes.
import type { FlowOptions } from "../case/defaults.ts";
import { markerKinds } from "../case/markers.ts";
import { InputError } from "../errors.ts";
import { neutralMapName, readNeutralMap } from "../io/plot3d/neutral-map.ts";
import { importGrid, importInEdition1 } from "../mesh/import.ts";
import { channelLabels } from "../mesh/import/channel.ts";
import { nodeCount, type Grid } from "../mesh/mesh.ts";
import { joinSpan } from "../mesh/periodic.ts";
import { fromBlock } from "../mesh/unstructured/from-block.ts";
import type { MarkedCells } from "../mesh/unstructured/import.ts";
import { vertexCount } from "../mesh/unstructured/mesh.ts";
import { within } from "./case-file.ts";
import type { Environment, ShapeFile } from "./environment.ts";
import type { Shape } from "./shape.ts";
import { unstructuredPlan } from "./unstructured-plan.ts";

const MESHING_OPTIONS = [
  "topology",
  "cells",
  "farfield",
  "wallSpacing",
  "trailingEdge",
  "flap",
  "thickness",
  "camber",
] as const;

function unusedNotes(options: FlowOptions): string[] {
  return MESHING_OPTIONS.filter((key) => options[key] !== undefined && options[key] !== "unstructured").map(
    (key) => `The option ${key} was not used, as the shape is already a mesh.`,
  );
}

/** The options say how the points are read, and a polar asks for the same reading many times. */
function remembered<Reading>(file: ShapeFile): (key: string, read: () => Reading) => Reading {
  const readings = new Map<string, Reading>();
  return (key, read) => {
    const reading = readings.get(key) ?? within(file, read);
    readings.set(key, reading);
    return reading;
  };
}

export async function cellsShape(file: ShapeFile, cells: MarkedCells): Promise<Shape> {
  const { importCells } = await import("../mesh/unstructured/import.ts");
  const read = remembered<ReturnType<typeof importCells>>(file);
  return {
    name: file.name,
    dimension: cells.dimension,
    marked: true,
    portable: () => undefined,
    plan(options) {
      const { markers = "", channel } = options;
      if (channel) throw new InputError("channel needs a mesh of one Plot3D block.");
      const { mesh, warnings } = read(markers, () => importCells(cells, markerKinds(markers)));
      return {
        ...unstructuredPlan(vertexCount(mesh), async () => ({
          mesh,
          warnings: [...warnings, ...unusedNotes(options)],
        })),
        options: { topology: "unstructured" },
      };
    },
  };
}

export async function blocksShape(file: ShapeFile, grids: Grid[], environment: Environment): Promise<Shape> {
  const { name, neutralMap } = file;
  if (grids.length > 1)
    return cellsShape(file, (await import("../mesh/unstructured/import/blocks.ts")).joinBlocks(grids));
  const [grid] = grids;
  const mapName = neutralMapName(name);
  const map = neutralMap ?? (await environment.readFile?.(mapName, name))?.bytes;
  const labels = map && within({ name: mapName, bytes: map }, () => readNeutralMap(map, grid));
  const read = remembered<ReturnType<typeof importGrid>>(file);
  return {
    name,
    dimension: grid.dimension,
    portable: () => undefined,
    plan(options) {
      const { channel, edition, topology, periodic } = options;
      const { mesh, warnings: own } = read(`${channel} ${edition}`, () =>
        edition === 1 && !channel
          ? importInEdition1(grid)
          : importGrid(grid, channel ? channelLabels(grid) : labels),
      );
      const warnings = [...own, ...unusedNotes(options)];
      if (topology !== "unstructured") {
        const joined = periodic && mesh.dimension === 3 ? joinSpan(mesh) : mesh;
        return { cells: mesh.cells, options: {}, make: () => ({ mesh: joined, warnings }) };
      }
      if (mesh.dimension === 3)
        throw new InputError("A 3D block cannot be solved as unstructured. Leave topology out.");
      return {
        ...unstructuredPlan(nodeCount(mesh), async () => ({ mesh: fromBlock(mesh), warnings })),
        options: {},
      };
    },
  };
}
