/** How finely elements are meshed. Lengths are in the units of the shape. */
export interface Style {
  /** The longest element's chord. */
  readonly chord: number;
  /** Multiplies every spacing along the wall, and its growth. */
  readonly along: number;
  /** Multiplies the growth of the cells away from the wall. */
  readonly outward: number;
  /** The height of the first quadrilaterals. Without it there are only triangles. */
  readonly wallSpacing?: number;
  readonly farfield: number;
}
