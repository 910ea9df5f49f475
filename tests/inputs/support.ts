import { readFileSync } from "node:fs";
import { readSectionFile } from "../../src/io/airfoil/formats.ts";
import { encode } from "../geometry/shapes.ts";

export const pathOf = (name: string): string => `tests/inputs/files/${name}`;
export const bytesOf = (name: string): Buffer => readFileSync(pathOf(name));
export const readLines = (lines: readonly (string | number)[]) => readSectionFile(encode(lines.join("\n")));

/** A closed NACA 2412 in 41 points, which most files of the folder hold in some other form. */
export const base = await readSectionFile(bytesOf("reference-base.dat"));
export const points = base.points.map(([x, y]) => [x, y]);
export const [upper, lower] = [points.slice(0, 21).reverse(), points.slice(20)];

/** How far two sections are apart once the first has been moved and scaled on to the second. */
export function apart(section, other = base): number {
  const scale = other.chord / section.chord;
  const steps = Array.from({ length: 201 }, (_, k) => k / 200);
  return Math.max(
    ...steps.map((share) => {
      const [a, b] = [section, other].map(({ surface }) => surface.point(share * surface.length));
      const offset = (axis: number): number =>
        scale * (a[axis] - section.trailingEdge[axis]) - (b[axis] - other.trailingEdge[axis]);
      return Math.hypot(offset(0), offset(1)) / other.chord;
    }),
  );
}
