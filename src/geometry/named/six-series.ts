// The thickness forms of the NACA 6 and 6A series. Each family is one conformal map of a circle, whose strength sets
// the thickness (Theodorsen's method; Ladson, Brooks, Hill and Sproles, NASA TM 4741).
import type { Point } from "../plane.ts";
import { findInterval, findRoot } from "../scalar.ts";

/**
 * The map's functions are conjugate: psi = sum of a_n cos(n phi), and epsilon = sum of a_n sin(n phi), from n = 1.
 * These a_n are our least-squares fit to the shapes of R. Carmichael's public-domain program naca456.
 */
const HARMONICS: Readonly<Record<string, readonly number[] | undefined>> = {
  "63": [10000, -2953, 304, 379, 221, 188, 131, 127, 108, 82, 57, 44, 34, 23, 15, 7, 4, 1, 0, 1, 0, 0],
  "64": [
    10000, -3401, 534, 465, 307, 150, 117, 129, 98, 51, 22, 21, 14, 2, -10, -13, -9, -10, -11, -11, -5, -3,
  ],
  "65": [
    10000, -4439, 1121, 485, 376, 210, 267, 216, 142, 91, 73, 50, 26, 9, 1, -5, -9, -11, -10, -11, -7, -4,
  ],
  "66": [
    10000, -5771, 2523, 150, 343, 404, 394, 164, 153, 142, 50, 14, 13, -7, -37, -30, -26, -39, -31, -20, -19,
    -13,
  ],
  "67": [
    10000, -5606, 4134, -606, 801, 377, 286, 137, 198, 58, 45, 42, 4, -13, 11, -23, -9, -2, -12, -2, 1, -5,
  ],
  "63a": [
    10000, -2890, 662, 200, 578, 27, 395, 15, 310, -22, 244, -67, 196, -71, 137, -53, 82, -31, 39, -11, 13,
    -1,
  ],
  "64a": [
    10000, -3218, 950, 373, 702, 44, 439, 41, 347, -33, 239, -71, 200, -76, 130, -61, 81, -31, 36, -15, 9, -2,
  ],
  "65a": [
    10000, -4205, 1658, 319, 821, 46, 581, 35, 358, -76, 224, -83, 143, -76, 105, -31, 72, 7, 46, 25, 19, 18,
  ],
};
export const SIX_SERIES_FAMILIES = Object.keys(HARMONICS);

/** A 6A form is straight from this station to a base, whose half height is this share of the thickness. */
const STRAIGHT = { from: 0.8, base: 0.0021 };
const INTERVALS = 300;
/** Bounds the map's first harmonic, which is about the thickness. */
const STRONGEST = 1;

/** Stations and half thicknesses from the nose to the tail; undefined if there is no such family. */
export function sixSeriesForm(family: string, thickness: number): Point[] | undefined {
  const harmonics = HARMONICS[family];
  if (!harmonics) return undefined;
  const sum = (wave: (n: number) => number): number =>
    harmonics.reduce((total, a, k) => total + a * wave(k + 1), 0) / harmonics[0];
  const circle = Array.from({ length: INTERVALS + 1 }, (_, k) => {
    const phi = (Math.PI * k) / INTERVALS;
    // With psi zero at the tail, the map makes a cusp there.
    return { phi, psi: sum((n) => Math.cos(n * phi) - (-1) ** n), epsilon: sum((n) => Math.sin(n * phi)) };
  });
  const formAt = (strength: number): Point[] => {
    const nose = Math.cosh(strength * circle[0].psi);
    return circle.map(({ phi, psi, epsilon }) => {
      const [radial, angle] = [strength * psi, phi - strength * epsilon];
      return [
        (nose - Math.cosh(radial) * Math.cos(angle)) / (nose + 1),
        (Math.sinh(radial) * Math.sin(angle)) / (nose + 1),
      ];
    });
  };
  const excess = (strength: number): number =>
    2 * Math.max(...formAt(strength).map(([, y]) => y)) - thickness;
  const form = formAt(findRoot(excess, 0, STRONGEST, 30)).with(-1, [1, 0]);
  if (!family.endsWith("a")) return form;
  const [x0, y0] =
    form[
      findInterval(
        form.map(([x]) => x),
        STRAIGHT.from,
      )
    ];
  return form.map(([x, y]) => [
    x,
    x > x0 ? y0 + ((STRAIGHT.base * thickness - y0) * (x - x0)) / (1 - x0) : y,
  ]);
}
