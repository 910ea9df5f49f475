// The transposed Jacobian of the discrete equations, as sparse blocks in f32.

/**
 * A cell's record in the `adjoint` field: the adjoint of each equation, then the product of the matrix with them, and
 * then that of each gradient. The equations are mass, momentum along each axis of the mesh, energy and turbulence.
 */
export const Adjoint = { unknowns: 0, product: 5, gradients: 10, width: 16 } as const;

/**
 * What the equations read, and what they give. Viscous terms read the gradients, which are kept as a step of their own:
 * multiplied out, the fourth-order stencil would have 65 cells.
 */
export type Group = "flow" | "turbulence" | "gradients";

/** How the outputs of one group change with the inputs of another, for a range of the cells that hold those inputs. */
export interface Part {
  readonly input: Group;
  readonly output: Group;
  readonly first: number;
  readonly count: number;
  /** The records of each cell. One holds a block with a row for each input, and then the cell that they act on. */
  readonly slots: number;
  readonly records: Float32Array<ArrayBuffer>;
}

/** The values in a record, padded to whole vectors of four, which a device loads fastest. */
export function recordSize(rows: number, columns: number): number {
  return 4 * (Math.floor((rows * columns) / 4) + 1);
}

/** Only a section may be viscous, so its gradients are those of two velocities and the temperature, along two axes. */
export function widthOf(group: Group, dimension: number): number {
  return { flow: dimension + 2, turbulence: 1, gradients: 6 }[group];
}

/** Where a group lies in a cell's record, when the equations start at `start`. */
export function placeOf(group: Group, dimension: number, start: number): number {
  return { flow: start, turbulence: start + dimension + 2, gradients: Adjoint.gradients }[group];
}

/** The place of each of the flow's equations in a state or a residual. */
export function equationsOf(dimension: number): number[] {
  return dimension === 3 ? [0, 1, 2, 3, 4] : [0, 1, 2, 4];
}
