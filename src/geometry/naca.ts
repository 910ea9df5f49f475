// NACA 4- and 5-digit sections, as defined in NACA Reports 460 and 537.
import { InputError } from "../errors.ts";
import { aboutMeanLine, type MeanLine } from "./mean-line.ts";
import type { Point } from "./plane.ts";
import { aroundChord } from "./stations.ts";

/** The x^4 coefficient of the thickness: as published, and as changed to close the trailing edge. */
const QUARTIC = { open: -0.1015, closed: -0.1036 } as const;

/** Five-digit mean lines at a design lift of 0.3, by second digit: the junction r, k1, and k2/k1 for reflex. */
const MEAN_LINES: Record<string, readonly [r: number, k1: number, reflex: number] | undefined> = {
  "10": [0.058, 361.4, 0],
  "20": [0.126, 51.64, 0],
  "30": [0.2025, 15.957, 0],
  "40": [0.29, 6.643, 0],
  "50": [0.391, 3.23, 0],
  "21": [0.13, 51.99, 0.000764],
  "31": [0.217, 15.793, 0.00677],
  "41": [0.318, 6.52, 0.0303],
  "51": [0.441, 3.191, 0.1355],
};

/** The outline of a code of 4 or 5 `digits` with unit chord, clockwise from the trailing edge. */
export function nacaPoints(digits: string, trailingEdge: "open" | "closed", perSide?: number): Point[] {
  const thickness = Number(digits.slice(-2)) / 100;
  if (thickness === 0) throw new InputError(`NACA ${digits} has no thickness: its last two digits are 00.`);
  const meanLine = nacaMeanLine(digits);
  return aroundChord((x, side) => {
    const polynomial = x * (-0.126 + x * (-0.3516 + x * (0.2843 + x * QUARTIC[trailingEdge])));
    const half =
      x === 1 && trailingEdge === "closed" ? 0 : 5 * thickness * (0.2969 * Math.sqrt(x) + polynomial);
    return aboutMeanLine(x, meanLine(x), side * half);
  }, perSide);
}

/** The mean line of a 4- or 5-digit code. */
export function nacaMeanLine(digits: string): MeanLine {
  return digits.length === 4 ? fourDigitMeanLine(digits) : fiveDigitMeanLine(digits);
}

export function isFiveDigit(digits: string): boolean {
  return /^\d{5}$/.test(digits) && digits.slice(1, 3) in MEAN_LINES;
}

function fourDigitMeanLine(digits: string): MeanLine {
  const camber = Number(digits[0]) / 100;
  const crest = Number(digits[1]) / 10;
  if (camber === 0) return () => [0, 0];
  if (crest === 0) {
    throw new InputError(
      `NACA ${digits} has camber but no position for it: its second digit must be 1 to 9.`,
    );
  }
  return (x) => {
    const reach = x < crest ? crest : 1 - crest;
    const along = (x - crest) / reach;
    return [camber * (1 - along * along), (-2 * camber * along) / reach];
  };
}

function fiveDigitMeanLine(digits: string): MeanLine {
  const constants = MEAN_LINES[digits.slice(1, 3)];
  if (!constants) {
    throw new InputError(
      `NACA ${digits} has no 5-digit mean line: its second and third digits must be 10, 20, 30, 40 or 50, ` +
        `or 21, 31, 41 or 51 for reflex.`,
    );
  }
  const [r, k1, reflex] = constants;
  const scale = (k1 / 6) * (Number(digits[0]) / 2);
  const tilt = reflex * (1 - r) ** 3 + r ** 3;
  return (x) => {
    const cubic = x < r ? 1 : reflex;
    return [scale * (cubic * (x - r) ** 3 - tilt * x + r ** 3), scale * (3 * cubic * (x - r) ** 2 - tilt)];
  };
}
