/**
 * A Plot3D file does not say which dialect it is. Its leading integers have up to four readings,
 * with or without a block count and in 2D or 3D; the amount of data that follows decides.
 */
import { InputError } from "../../errors.ts";

/** Five times the points of a wing mesh of four million cells. */
export const MAX_POINTS = 20_000_000;
/** Just under the longest string that JavaScript engines hold. */
export const MAX_FILE_BYTES = 500_000_000;
/** The most leading integers read: the header of a thousand blocks. */
export const MAX_HEADER_LENGTH = 3001;

export interface Header {
  /** The file starts with its number of blocks. */
  readonly counted: boolean;
  readonly blocks: number;
  /** The first block's points along each of two or three indices. */
  readonly sizes: readonly number[];
  /** The same for every block. */
  readonly allSizes: readonly (readonly number[])[];
  /** Points in all blocks. */
  readonly points: number;
  /** Integers in the header. */
  readonly length: number;
}

export function product(numbers: readonly number[]): number {
  return numbers.reduce((a, b) => a * b, 1);
}

/**
 * The readings of a file's leading integers, likeliest first.
 * @param breaks how many of the integers precede each end of a line or record
 */
export function possibleHeaders(integers: readonly number[], breaks: readonly number[]): Header[] {
  const headers: Header[] = [];
  for (const counted of [true, false]) {
    for (const dimension of [3, 2]) {
      const blocks = counted ? integers[0] : 1;
      const length = Number(counted) + blocks * dimension;
      if (!(blocks >= 1 && length <= integers.length)) continue;
      const sizes = Array.from({ length: blocks }, (_, block) => {
        const first = Number(counted) + block * dimension;
        return integers.slice(first, first + dimension);
      });
      const points = sizes.reduce((sum, block) => sum + product(block), 0);
      const spansAPlane = sizes.every((block) => block.filter((size) => size > 1).length >= 2);
      if (integers.slice(0, length).includes(0) || !(spansAPlane || points > MAX_POINTS)) continue;
      headers.push({ counted, blocks, sizes: sizes[0], allSizes: sizes, points, length });
    }
  }
  const fit = ({ counted, length }: Header): number =>
    Number(breaks.includes(length)) + Number(counted === breaks.includes(1));
  // Among equals, fewer blocks: coordinates that happen to be whole numbers can pass for a long header.
  return headers.sort((a, b) => fit(b) - fit(a) || a.blocks - b.blocks);
}

export function describeSize({ sizes, blocks, points }: Header): string {
  return blocks > 1 ? `${blocks} blocks of ${points} points` : `${sizes.join(" x ")} points`;
}

/** Refuses what the header alone rules out. */
export function checkHeader(header: Header | undefined): asserts header is Header {
  if (!header) {
    throw new InputError("The Plot3D file does not start with its numbers of points, such as 257 65.");
  }
  if (header.points > MAX_POINTS) {
    throw new InputError(
      `The Plot3D header claims ${describeSize(header)}; the limit is ${MAX_POINTS} in all.`,
    );
  }
}

/** The refusal of a file whose data is not of any length that its header allows. */
export function lengthError(header: Header, needed: number, found: number, unit: string): InputError {
  const fault = found < needed ? "is truncated" : "does not match its header";
  return new InputError(
    `The Plot3D file ${fault}: ${describeSize(header)} need ${needed} ${unit} of coordinates, and it has ${found}.`,
  );
}
