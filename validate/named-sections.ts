// The built-in sections against the tables of ordinates that others published.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { builtInSection } from "../src/geometry/built-in.ts";
import { FITS } from "../src/geometry/named/fits.ts";
import { distance, type Point } from "../src/geometry/plane.ts";
import { findRoot, indexOfMax } from "../src/geometry/scalar.ts";
import type { Surface } from "../src/geometry/surface.ts";
import { readAirfoil } from "../src/io/airfoil/read.ts";
import { measure, type Check, type Measure } from "./check.ts";

/**
 * NACA's tables in the UIUC database. Three other files there are not those tables: naca633018 and naca66-018 are
 * at other stations, and naca632a015 is not 15% thick.
 */
const NACA_TABLES =
  `n63012a n63015a n63210 n63212 n63215 n63412 n63415 n64012 n64015 n64108 n64110 n642415 naca63206
  naca633618 naca64208 naca64209 naca64210 naca643218 naca643418 naca644221 naca644421 naca64a210 naca64a410
  naca651212a06 naca65209 naca65210 naca652215 naca652415 naca65410 naca661212 naca66206 naca663218 naca663418
  naca664221 naca16006 naca16018 naca000834 naca001064 naca001065 naca001066 naca001234`.split(/\s+/);
const NACA_TOLERANCE = 3e-4;
/** A lone point beyond the tolerance is listed as a misprint. The tables have about 2,000 points, and these many. */
const KNOWN_MISPRINTS = 10;
const FIT_FOLDERS = [
  "uiuc",
  "airfoils",
  "transition/e387",
  "transition/s809",
  "transition/ffa_w3",
  "blunt/ffa_w3",
];
const SAMPLES = 2000;

function distanceTo(surface: Surface, point: Point): number {
  const step = surface.length / SAMPLES;
  const nearest = step * indexOfMax(SAMPLES + 1, (k) => -distance(surface.point(k * step), point));
  const receding = (s: number): number => {
    const [[x, y], [dx, dy]] = [surface.point(s), surface.tangent(s)];
    return (x - point[0]) * dx + (y - point[1]) * dy;
  };
  return distance(
    surface.point(findRoot(receding, Math.max(0, nearest - step), Math.min(surface.length, nearest + step))),
    point,
  );
}

function compare(name: string, path: string): { errors: number[]; table: Point[] } {
  const { points = [], chord } = readAirfoil(readFileSync(path));
  const surface = builtInSection(name)?.surface;
  const table = points.map(([x, y]): Point => [x / Math.round(chord), y / Math.round(chord)]);
  return { table, errors: table.map((point) => (surface ? distanceTo(surface, point) : NaN)) };
}

function nacaSeries(dataDir: string): Measure[] {
  let misprints = 0;
  const measures = NACA_TABLES.map((file) => {
    const { errors, table } = compare(file.replace(/^n(?=\d)/, "naca"), join(dataDir, "uiuc", `${file}.dat`));
    const sound = errors.filter((error, k) => {
      if (error <= NACA_TOLERANCE || errors[k - 1] > NACA_TOLERANCE || errors[k + 1] > NACA_TOLERANCE)
        return true;
      console.log(
        `    ${file}: (${table[k].join(", ")}) is ${error.toExponential(1)} off, and its neighbours are not`,
      );
      misprints++;
      return false;
    });
    return measure(`${file}: distance in chords`, Math.max(...sound), 0, NACA_TOLERANCE);
  });
  return [...measures, measure("misprints", misprints, 0, KNOWN_MISPRINTS)];
}

/** Of those fits whose tables are in the folder. A table with four decimals is held to its last digit. */
function fits(dataDir: string): Measure[] {
  return Object.entries(FITS).flatMap(([name, { title, aliases = [] }]) => {
    const paths = [name.replaceAll("-", ""), title, ...aliases].flatMap((file) =>
      FIT_FOLDERS.map((folder) => join(dataDir, folder, `${file}.dat`)),
    );
    const path = paths.find((each) => existsSync(each));
    if (!path) return [];
    const { errors, table } = compare(name, path);
    const rounded = table.filter(([, y]) => Number(y.toFixed(4)) === y).length > 0.9 * table.length;
    return measure(`${name}: distance in chords`, Math.max(...errors), 0, rounded ? 1e-4 : 5e-5);
  });
}

export function namedSectionChecks(dataDir: string): Check[] {
  return [
    { name: "NACA series against their tables", quick: true, run: async () => nacaSeries(dataDir) },
    { name: "Fitted sections against their tables", quick: true, run: async () => fits(dataDir) },
  ];
}
