import { Range } from "../../mesh/unstructured/links.ts";
import { FIELD_WIDTHS } from "../../solver/fields.ts";
import { clear, WIDTH, type DualKernel } from "../context.ts";
import { primitiveJump } from "../physics/bends.ts";
import { QUANTITIES } from "../physics/diffusion.ts";
import { Flow } from "../physics/flow.ts";

const own = new Flow();
const other = new Flow();
const jump = new Float64Array(WIDTH);
const sums = new Float64Array(3 * WIDTH);

/** The slopes of the flow at each vertex, for the dissipation, and a viscous flow's gradients. */
export const gradients: DualKernel<"gradients"> = ({ cells, fields, viscous }) => {
  const { state, vertexSlopes, gradients } = fields;
  const { near, normals, areas } = cells.links;
  const { gradientMatrices: matrices } = cells.level;
  for (let cell = 0; cell < cells.count; cell++) {
    own.load(state, WIDTH * cell);
    clear(sums);
    for (
      let link = cells.link(cell, 0), end = link + cells.sideAt(cell, Range.boundary);
      link < end;
      link++
    ) {
      other.load(state, WIDTH * near[link]);
      primitiveJump(own, other, jump);
      for (let axis = 0; axis < 3; axis++)
        for (let n = 0; n < WIDTH; n++)
          sums[WIDTH * axis + n] += areas[link] * normals[3 * link + axis] * jump[n];
    }
    for (let axis = 0, row = 9 * cell; axis < 3; axis++, row += 3) {
      for (let n = 0; n < WIDTH; n++) {
        const slope =
          matrices[row] * sums[n] +
          matrices[row + 1] * sums[WIDTH + n] +
          matrices[row + 2] * sums[2 * WIDTH + n];
        vertexSlopes[FIELD_WIDTHS.vertexSlopes * cell + WIDTH * axis + n] = slope;
        // There the temperature follows the velocities.
        if (viscous && n < QUANTITIES)
          gradients[FIELD_WIDTHS.gradients * cell + 3 * ((n + 3) % QUANTITIES) + axis] = slope;
      }
    }
  }
};
