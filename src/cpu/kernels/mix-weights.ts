import { cellIndex } from "../../mesh/mesh.ts";
import {
  MIX_REGULARISATION,
  MIX_PROGRESS,
  MIX_PATIENCE,
  MIX_REST,
  MIX_WORSE,
} from "../../solver/constants.ts";
import { SKETCH_BUCKETS, SKETCH_SLANT, Mixer } from "../../solver/mixing.ts";
import { dot, norm } from "../../solver/newton/gmres.ts";
import { WIDTH, type AnyContext, type AnyKernel } from "../context.ts";
import { Memory } from "../physics/memory.ts";
import { turnFor, limitedTurn, turned } from "../physics/steering.ts";

const SKETCH = 4 * SKETCH_BUCKETS;

/** The top bit of MurmurHash3's finaliser. */
function signOf(cell: number): number {
  const first = Math.imul(cell ^ (cell >>> 16), 0x85ebca6b);
  return Math.imul(first ^ (first >>> 13), 0xc2b2ae35) < 0 ? -1 : 1;
}

/** Signed sums of f, whose length is its RMS in free-stream speeds. Density shares a sum with the third velocity. */
function sketchOf({ cells, fields, conditions }: AnyContext, depth: number): Float64Array {
  const memory = new Memory(fields.state, fields.stateMemory, depth, fields.mixer);
  const [ni, nj, nk] = cells.level.cells;
  const scale = 1 / (Math.hypot(...conditions.velocity) * Math.sqrt(cells.count));
  const places = [2, 0, 1, 2, 3];
  // Density fades out in slow flow, where its round-off in f32 would outweigh the velocities.
  const scales = places.map((_, n) => scale * (n === 0 ? conditions.cutoff : 1));
  const sketch = new Float64Array(SKETCH);
  for (let column = 0; column < ni * nk; column++) {
    for (let j = 0; j < nj; j++) {
      const cell = cellIndex(cells.level.cells, (column + SKETCH_SLANT * j) % ni, j, Math.floor(column / ni));
      if (cell >= cells.count) continue;
      for (let n = 0; n < WIDTH; n++)
        sketch[4 * (column % SKETCH_BUCKETS) + places[n]] +=
          scales[n] * signOf(cell) * memory.change(WIDTH * cell + n);
    }
  }
  return sketch;
}

/** The weights that bring a sum of the differences nearest to f, from the normal equations. */
function leastSquares(differences: readonly Float64Array[], f: Float64Array): number[] {
  const count = differences.length;
  const rows = differences.map((own) => [...differences, f].map((other) => dot(own, other)));
  rows.forEach((row, n) => (row[n] = row[n] * (1 + MIX_REGULARISATION) + 1e-30));
  rows.forEach((pivot, n) => {
    for (const row of rows.filter((other) => other !== pivot)) {
      const factor = row[n] / pivot[n];
      for (let column = n; column <= count; column++) row[column] -= factor * pivot[column];
    }
  });
  return rows.map((row, n) => row[count] / row[n]);
}

/** Counts the cycles without progress, and says whether this one is to be plain. */
function rests(books: Float64Array, change: number, carry: number): boolean {
  const least = carry * books[Mixer.least];
  const afresh =
    carry === 0 || change < MIX_PROGRESS * least || books[Mixer.idle] + 1 >= MIX_PATIENCE + MIX_REST;
  books[Mixer.least] = afresh ? change : least;
  books[Mixer.idle] = afresh ? 0 : books[Mixer.idle] + 1;
  return books[Mixer.idle] >= MIX_PATIENCE;
}

/** Closes the newest sketch, finds the weights of the mix, and mixes the stream's angle and circulation with them. */
export const mixWeights: AnyKernel<"mix-weights"> = (context, { depth }) => {
  const { conditions } = context;
  const books = context.fields.mixer;
  const sketchAt = (slot: number): Float64Array =>
    books.subarray(Mixer.sketches + SKETCH * slot).subarray(0, SKETCH);
  const streamAt = (slot: number): Float64Array => books.subarray(Mixer.stream + 2 * slot).subarray(0, 2);
  const [open, newest] = [books[Mixer.open] > 0, books[Mixer.newest]];
  const carry = open ? conditions.gain / books[Mixer.gain] : 0;
  const turn = turnFor(conditions, conditions.lastLift);
  const f = sketchOf(context, depth);
  f[2] += turn;
  if (open) {
    const close = (slot: Float64Array, change: ArrayLike<number>): void =>
      slot.set(slot.map((value, n) => carry * value + change[n]));
    close(sketchAt(newest), f);
    close(streamAt(newest), [turn, conditions.circulation - books[Mixer.circulation]]);
  }

  const count = books[Mixer.count] + Number(open);
  const slots = Array.from({ length: count }, (_, age) => (newest + depth - Number(!open) - age) % depth);
  const change = norm(f);
  const worse = open && books[Mixer.mixed] > 0 && change > MIX_WORSE * carry * conditions.change;
  const plain = rests(books, change, carry);
  // All of the newest difference leads back to the last cycle's own result.
  const weights = worse ? [1] : plain ? [] : leastSquares(slots.map(sketchAt), f);
  books.fill(0, Mixer.weights, Mixer.weights + depth);
  weights.forEach((weight, age) => (books[Mixer.weights + slots[age]] = weight));
  const stepOf = (n: number): number =>
    weights.reduce((sum, weight, age) => sum - weight * streamAt(slots[age])[n], 0);
  const step = [limitedTurn(stepOf(0)), stepOf(1)];
  if (conditions.turnGain > 0)
    conditions.velocity = turned(conditions.velocity, context.cells.level.dimension - 1, turn + step[0]);
  conditions.circulation += step[1];
  conditions.change = change;

  const next = (newest + Number(open)) % depth;
  sketchAt(next).set(f.map((value) => -value));
  streamAt(next).set(step);
  books[Mixer.circulation] = conditions.circulation;
  books[Mixer.count] = worse ? 0 : Math.min(count, depth - 1);
  books[Mixer.newest] = next;
  books[Mixer.open] = Number(!worse);
  books[Mixer.mixed] = Number(count > 0 && !plain);
  books[Mixer.gain] = conditions.gain;
  books[Mixer.closing] = open ? newest : -1;
  books[Mixer.carry] = carry;
};
