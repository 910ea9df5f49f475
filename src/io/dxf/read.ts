import { InputError } from "../../errors.ts";
import type { Section } from "../../geometry/section.ts";
import { flatten } from "../airfoil/flatten.ts";
import { outlineOf } from "../airfoil/outline.ts";
import { airfoilText, sectionWith } from "../airfoil/read.ts";
import { curvesOf } from "./curves.ts";
import { readDrawing } from "./entities.ts";

/** Reads the section that an ASCII DXF drawing outlines with lines, arcs, polylines and splines. */
export function readDxf(bytes: Uint8Array): Section {
  const curves = curvesOf(readDrawing(airfoilText(bytes)));
  if (curves.length === 0)
    throw new InputError(
      "The DXF holds no lines, arcs, polylines or splines. Export the section as a flat sketch.",
    );
  const broken = curves.find(({ points }) => !points.flat().every(Number.isFinite));
  if (broken)
    throw new InputError(`The curve at line ${broken.line} of the DXF lacks a coordinate or a size.`);

  const warnings: string[] = [];
  const lines = curves.flatMap(({ line, points }) => points.map(() => line));
  const flat = flatten(
    curves.flatMap(({ points }) => points),
    (index) => `the curve at line ${lines[index]}`,
    warnings,
  );
  let next = 0;
  const listed = curves.map(({ line, points }) => points.map(() => ({ line, point: flat[next++] })));
  const outline = listed.length === 1 ? listed[0] : outlineOf(listed, warnings);
  return sectionWith(
    warnings,
    "",
    outline.map(({ point }) => point),
  );
}
