/** The colours of curves and of the flow, which the reports and the app share. */
import {
  interpolateInferno,
  interpolateMagma,
  interpolatePlasma,
  interpolateViridis,
} from "d3-scale-chromatic";

/** A curve's place in the palette, or one of the page's own inks. */
export type Colour = number | keyof typeof INKS;
type Shades = readonly [light: string, dark: string];

const INKS = {
  text: ["#17202b", "#e4e9f0"],
  muted: ["#586575", "#98a5b5"],
  rule: ["#e1e6ec", "#28313d"],
} as const;

/** Hues after Okabe and Ito, which stay apart under colour blindness. */
const PALETTE: readonly Shades[] = [
  ["#0072b2", "#56b4e9"],
  ["#d55e00", "#f59b4c"],
  ["#00875f", "#3ecf9f"],
  ["#b4559a", "#e08fc4"],
  ["#9a7b00", "#e6d84f"],
  ["#5b4bc4", "#a79bff"],
];
/** Past the palette, hues step by the golden angle, so that none comes twice. */
const HUE_STEP = 137.5;

export function shadesOf(colour: Colour): Shades {
  if (typeof colour === "string") return INKS[colour];
  const hue = (colour * HUE_STEP + 260) % 360;
  return PALETTE[colour] ?? [`hsl(${hue},60%,40%)`, `hsl(${hue},65%,68%)`];
}

/** A CSS colour that follows the page's light or dark scheme. */
export function cssColour(colour: Colour): string {
  return `light-dark(${shadesOf(colour).join()})`;
}

/** Perceptually uniform maps from 0..1 to #rrggbb. */
export const COLOUR_MAPS: Record<"mach" | "cp" | "density" | "entropy", (share: number) => string> = {
  mach: interpolateViridis,
  cp: (share: number): string => interpolatePlasma(1 - share),
  density: interpolateMagma,
  entropy: interpolateInferno,
};
