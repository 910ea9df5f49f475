/** One dispatch of a sweep. A `fresh` one reads no correction but those of the colours before it. */
export interface Relaxation {
  readonly colour: number;
  readonly fresh: boolean;
}

/** The dispatches of some half-sweeps: red and black on a block, or as many whole sweeps through an unstructured level's `colours`. */
export function sweepsOf(passes: number, colours?: number): Relaxation[] {
  const count = colours ?? 2;
  return Array.from({ length: (passes * count) / 2 }, (_, pass) => ({
    colour: pass % count,
    fresh: pass < (colours ?? 1),
  }));
}
