import { extent, nice, range, ticks } from "d3-array";
import { shortNumber } from "./markup.ts";

export interface Axis {
  readonly ticks: readonly { readonly at: number; readonly text: string }[];
  /** From a value to pixels. */
  place(value: number): number;
}

/** An axis with round ends that spans some values, from one pixel to another, with ticks about `spacing` apart. */
export function linearAxis(values: readonly number[], [from, to]: readonly number[], spacing: number): Axis {
  const count = Math.max(2, Math.round(Math.abs(to - from) / spacing));
  const [least = 0, most = 1] = extent(values);
  const [margin, size] = [most - least, Math.max(Math.abs(least), Math.abs(most), 1e-3)];
  const pad = margin < 1e-4 * size ? 1e-2 * size : 0;
  // The inset keeps a value just past a round number from costing a whole tick.
  const [low, high] = nice(least - pad + 0.005 * margin, most + pad - 0.005 * margin, 2 * count);
  const place = (value: number): number => from + ((to - from) * (value - low)) / (high - low);
  return {
    ticks: ticks(low, high, count).map((value) => ({ at: place(value), text: shortNumber(value) })),
    place,
  };
}

/** The same for positive values, with ticks at powers of ten. */
export function logAxis(values: readonly number[], [from, to]: readonly number[], spacing: number): Axis {
  const [least = 0, most = 1] = extent(values, Math.log10);
  const low = Math.floor(least);
  const high = Math.max(low + 1, Math.ceil(most));
  const place = (value: number): number => from + ((to - from) * (Math.log10(value) - low)) / (high - low);
  const stride = Math.ceil(((high - low) * spacing) / Math.abs(to - from));
  return {
    ticks: range(high, low - 0.5, -stride).map((power) => ({ at: place(10 ** power), text: `1e${power}` })),
    place,
  };
}
