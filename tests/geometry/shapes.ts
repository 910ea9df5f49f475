import { nacaPoints } from "../../src/geometry/naca.ts";
import { aroundChord } from "../../src/geometry/stations.ts";

export const encode = (text) => new TextEncoder().encode(text);

/** Selig order: from the trailing edge along the upper surface. */
export const selig = (digits = "2412", tail = "closed", perSide = 40) =>
  nacaPoints(digits, tail, perSide).reverse();

export const rows = (points, separator = " ", decimals = 6) =>
  points.map((point) => point.map((value) => value.toFixed(decimals)).join(separator));

export const nacaThickness = (x) =>
  5 * (0.2969 * Math.sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - 0.1036 * x ** 4);

export const withGap = (gap) =>
  aroundChord((x, side) => [x, 0.08 * x * (1 - x) + side * (0.12 * nacaThickness(x) + (gap * x) / 2)], 50);

/** Sections of the kinds that break meshers. */
export const AWKWARD = {
  "high camber with a thin tail": aroundChord(
    (x, side) => [x, 0.3 * x * (1 - x) * (1 + x ** 4) + side * 0.2 * Math.sqrt(x) * (1 - x) ** 2.5],
    40,
  ),
  reflex: selig("25112"),
  cusp: aroundChord((x, side) => [x, 0.1 * x * (1 - x) + side * 0.2 * Math.sqrt(x) * (1 - x) ** 1.5], 40),
  "flat bottom given by its ends": [
    ...aroundChord((x) => [x, 0.1 * nacaThickness(x)], 20).slice(0, 21),
    [1, 0],
  ],
  biconvex: aroundChord((x, side) => [x, side * 0.1 * x * (1 - x)], 12),
  "double wedge": [1, 0.75, 0.5, 0.25, 0, 0.25, 0.5, 0.75, 1].map((x, k) => [
    x,
    Math.sign(4 - k) * 0.1 * Math.min(x, 1 - x),
  ]),
  ellipse: aroundChord((x, side) => [x, side * 0.2 * Math.sqrt(x * (1 - x))], 60),
  "2% thick": selig("4402"),
  "40% thick": selig("4440"),
  "24 points": selig("4412", "closed", 12).slice(0, 24),
  "gap of 1e-6": withGap(1e-6),
  "gap of 10%": withGap(0.1),
};

export const outline = (section, count = 400) =>
  Array.from({ length: count + 1 }, (_, k) => section.surface.point((section.surface.length * k) / count));

/** The greatest distance from the points to the section's surface. */
export function offSurface(section, points) {
  const curve = outline(section, 12_000);
  const toSegment = ([x, y], [ax, ay], [bx, by]) => {
    const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2);
    const t = Math.min(Math.max(along, 0), 1);
    return (x - ax - t * (bx - ax)) ** 2 + (y - ay - t * (by - ay)) ** 2;
  };
  let most = 0;
  for (const point of points) {
    let least = Infinity;
    for (let k = 1; k < curve.length; k++) least = Math.min(least, toSegment(point, curve[k - 1], curve[k]));
    most = Math.max(most, least);
  }
  return Math.sqrt(most);
}

/** The greatest distance between matching points of two sections, after `map` is applied to the first. */
export function difference(a, b, map = (point) => point) {
  const second = outline(b);
  return Math.max(
    ...outline(a)
      .map(map)
      .map(([x, y], k) => Math.hypot(x - second[k][0], y - second[k][1])),
  );
}
