import { COLOUR_MAPS } from "../../io/report/colours.ts";
import { GAMMA } from "../../solver/constants.ts";

/** The flow at a place. Density and pressure are less their free-stream values, as the solver stores them. */
export interface Flow {
  readonly speed: number;
  readonly density: number;
  readonly pressure: number;
}

interface Quantity {
  readonly label: string;
  readonly symbol: string;
  /** A perceptually uniform map from 0..1 to #rrggbb. */
  colour(share: number): string;
  of(flow: Flow, freeStreamMach: number): number;
  /** The scale starts no lower, since what lies below is numerical error. */
  readonly floor?: number;
}

/** What the flow view can show. shaders/view/node-values.wgsl has the same formulas, in the same order. */
export const QUANTITIES = {
  mach: {
    label: "Mach",
    symbol: "Mach",
    colour: COLOUR_MAPS.mach,
    of: ({ speed, density, pressure }) => speed * Math.sqrt((1 + density) / (1 + GAMMA * pressure)),
  },
  cp: {
    label: "Cp",
    symbol: "Cp",
    colour: COLOUR_MAPS.cp,
    of: ({ pressure }, mach) => pressure / (0.5 * mach * mach),
  },
  density: {
    label: "Density",
    symbol: "ρ/ρ∞",
    colour: COLOUR_MAPS.density,
    of: ({ density }) => 1 + density,
  },
  entropy: {
    label: "Entropy",
    symbol: "Δs/R",
    colour: COLOUR_MAPS.entropy,
    of: ({ density, pressure }) => (Math.log1p(GAMMA * pressure) - GAMMA * Math.log1p(density)) / (GAMMA - 1),
    floor: 0,
  },
} satisfies Record<string, Quantity>;

export type QuantityName = keyof typeof QUANTITIES;
export const QUANTITY_NAMES = Object.keys(QUANTITIES) as QuantityName[];

export function quantity(name: QuantityName): Quantity {
  return QUANTITIES[name];
}

/** A cell of the state field, in the reference's layout. */
export function flowAt(state: ArrayLike<number>, at = 0): Flow {
  const speed = Math.sqrt(state[at + 1] ** 2 + state[at + 2] ** 2 + state[at + 3] ** 2);
  return { speed, density: state[at], pressure: state[at + 4] };
}

export const PALETTE_SIZE = 256;

/** A quantity's colours as RGBA bytes. */
export function paletteOf(name: QuantityName): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(4 * PALETTE_SIZE);
  for (let entry = 0; entry < PALETTE_SIZE; entry++) {
    const rgb = parseInt(QUANTITIES[name].colour((entry + 0.5) / PALETTE_SIZE).slice(1), 16);
    bytes.set([rgb >> 16, (rgb >> 8) & 255, rgb & 255, 255], 4 * entry);
  }
  return bytes;
}
