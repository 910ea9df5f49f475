import { Mixer } from "../../solver/mixing.ts";

/** A field and its memory, with the steps of acceleration that are the same for every unknown. */
export class Memory {
  private readonly origin: number;

  constructor(
    private readonly values: Float64Array,
    private readonly slots: Float64Array,
    private readonly depth: number,
    private readonly books: Float64Array,
  ) {
    this.origin = depth * values.length;
  }

  /** Makes the present values x. */
  open(): void {
    this.slots.set(this.values, this.origin);
  }

  /** One value of f. */
  change(at: number): number {
    return this.values[at] - this.slots[this.origin + at];
  }

  /** Closes the newest slot for one value, and gives the step from g to the mix. */
  step(at: number): number {
    const { slots, books, values } = this;
    const closing = books[Mixer.closing] * values.length + at;
    if (books[Mixer.closing] >= 0) slots[closing] = slots[closing] * books[Mixer.carry] + this.change(at);
    let step = 0;
    for (let slot = 0; slot < this.depth; slot++) {
      const weight = books[Mixer.weights + slot];
      if (weight !== 0) step -= weight * slots[slot * values.length + at];
    }
    return step;
  }

  /** Takes a step, and opens the next slot with it. */
  take(at: number, step: number): void {
    const { slots, values } = this;
    slots[this.books[Mixer.newest] * values.length + at] = step;
    slots[this.origin + at] = values[at] += step;
  }
}
