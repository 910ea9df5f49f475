import { Adjoint, recordSize } from "../../solver/adjoint/matrix.ts";
import type { Kernel } from "../context.ts";

/** One part of the transposed Jacobian, times the adjoint. */
export const adjointMultiply: Kernel<"adjoint-multiply"> = ({ fields: { adjoint }, matrix = [] }, call) => {
  const { rows, columns, slots, first } = call;
  const records = matrix[call.part];
  const size = recordSize(rows, columns);
  for (let cell = first, at = 0; cell < first + call.count; cell++) {
    const sink = Adjoint.width * cell + call.sink;
    for (let row = 0; row < rows && call.fresh; row++) adjoint[sink + row] = 0;
    for (let slot = 0; slot < slots; slot++, at += size) {
      const source = Adjoint.width * records[at + rows * columns] + call.source;
      for (let row = 0; row < rows; row++) {
        let sum = 0;
        for (let column = 0; column < columns; column++)
          sum += records[at + columns * row + column] * adjoint[source + column];
        adjoint[sink + row] += sum;
      }
    }
  }
};
