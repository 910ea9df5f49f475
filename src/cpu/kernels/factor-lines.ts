import type { Kernel } from "../context.ts";
import { LineWalk } from "../physics/line-walk.ts";
import { storePivot } from "../physics/pivot.ts";

const here = new LineWalk();
const before = new LineWalk();

/** The block Thomas factorisation of each line. */
export const factorLines: Kernel<"factor-lines"> = (context, call) => {
  const { cells } = context.cells.level;
  for (const lines of context.cells.lines) {
    for (let index = 0; index < lines.length; index++) {
      const line = lines[index];
      for (let position = 0; position < line.length * cells[1]; position++) {
        here.moveTo(cells, line, position);
        if (position > 0) before.moveTo(cells, line, position - 1);
        storePivot(context, call.implicitness, here, position > 0 ? before : undefined);
      }
    }
  }
};
