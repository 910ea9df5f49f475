import { Range } from "../../mesh/unstructured/links.ts";
import type { DualKernel } from "../context.ts";
import { storePivot } from "../physics/pivot.ts";

const here = { cell: 0, back: 0, on: 0 };
const before = { cell: 0, back: 0, on: 0 };

/** The block Thomas factorisation of each line. That of a vertex by itself is the inverse of its block. */
export const factorLines: DualKernel<"factor-lines"> = (context, { implicitness }) => {
  const { cells } = context;
  for (const line of cells.level.lines.flat()) {
    for (let position = 0; position < line.length; position++) {
      before.cell = here.cell;
      here.cell = line[position];
      here.back = cells.sideAt(here.cell, Range.beside) - 1;
      storePivot(context, implicitness, here, position > 0 ? before : undefined);
    }
  }
};
