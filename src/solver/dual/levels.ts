import type { Triple } from "../../mesh/mesh.ts";
import { agglomerate, parentMeans } from "../../mesh/unstructured/agglomerate.ts";
import { withCellBalances } from "../../mesh/unstructured/cell-vertex.ts";
import { dualLayer } from "../../mesh/unstructured/dual-layer.ts";
import { layerLines, relaxedLines } from "../../mesh/unstructured/dual-lines.ts";
import { dualShapes } from "../../mesh/unstructured/dual-shapes.ts";
import { familyOf, gradientMatrices, type Family } from "../../mesh/unstructured/dual-tables.ts";
import { medianDual } from "../../mesh/unstructured/dual.ts";
import { membersOf } from "../../mesh/unstructured/graph.ts";
import { linksOf, type Links } from "../../mesh/unstructured/links.ts";
import type { UnstructuredMesh } from "../../mesh/unstructured/mesh.ts";
import { withSliversPaired } from "../../mesh/unstructured/pair-slivers.ts";
import type { Transition } from "../../mesh/wall-strips.ts";
import type { Level } from "../levels.ts";

/** One level of an unstructured mesh. Its "cells" are the volumes round the vertices, or sums of them. */
export interface DualLevel extends Pick<Level, "dimension" | "volumes" | "centres" | "wallLayer"> {
  /** The vertices in rows, the last of them part full. A row is about as long as a block of this size would be. */
  readonly cells: Triple;
  readonly order: 2;
  /** Whether its links end with the terms of a cell-vertex balance. */
  readonly cellVertex: boolean;
  readonly links: Links;
  /** By colour, longest first. */
  readonly lines: readonly (readonly (readonly number[])[])[];
  /** See `gradientMatrices`. */
  readonly gradientMatrices: Float64Array;
  /** Absent on the coarsest. */
  readonly family?: Family;
  readonly motion?: undefined;
  readonly wall?: undefined;
}

export type AnyLevel = Level | DualLevel;

export function isDual(level: AnyLevel): level is DualLevel {
  return "links" in level;
}

/** For the methods that only a block has, and that set-up refuses on any other mesh. */
export function blockLevels(levels: readonly AnyLevel[]): readonly Level[] {
  if (levels.some(isDual)) throw new RangeError("This method needs a structured mesh.");
  return levels as readonly Level[];
}

export interface DualLevelSettings {
  readonly most: number;
  readonly coarsestCells: number;
  readonly viscous: boolean;
  readonly turbulent: boolean;
  readonly trips?: Transition;
  readonly cellVertex?: boolean;
}

function rowsOf(count: number): Triple {
  const columns = 16 * Math.max(1, Math.floor(Math.sqrt(count) / 8));
  return [columns, Math.ceil(count / columns), 1];
}

export function buildDualLevels(
  given: UnstructuredMesh,
  { most, coarsestCells, viscous, turbulent, trips, cellVertex }: DualLevelSettings,
): DualLevel[] {
  const mesh = withSliversPaired(given);
  const levels: DualLevel[] = [];
  let wallLayer: Float64Array = new Float64Array();
  for (let dual = cellVertex ? withCellBalances(medianDual(mesh), mesh) : medianDual(mesh); ;) {
    const { dimension, volumes } = dual;
    const finest = levels.length === 0;
    const shapes = dualShapes(dual, finest, viscous);
    const layers = layerLines(dual, shapes);
    const lines = relaxedLines(dual, layers);
    const links = linksOf(dual, shapes, lines);
    if (finest && turbulent) wallLayer = dualLayer(mesh, dual, shapes, trips);
    const level: DualLevel = {
      dimension,
      cells: rowsOf(volumes.length),
      order: 2,
      cellVertex: dual.balances !== undefined,
      volumes,
      centres: shapes.centres,
      wallLayer,
      links,
      lines: membersOf(lines.colours).map((members) =>
        members.map((line) => lines.lines[line]).sort((a, b) => b.length - a.length),
      ),
      gradientMatrices: gradientMatrices(links, volumes, dimension, finest),
    };
    if (levels.length + 1 >= most || volumes.length <= coarsestCells) return [...levels, level];
    const { coarse, parents } = agglomerate(dual, layers);
    levels.push({ ...level, family: familyOf(links, parents, dimension, viscous) });
    wallLayer = parentMeans(wallLayer, volumes, parents, coarse.volumes);
    dual = coarse;
  }
}
