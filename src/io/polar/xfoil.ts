import { groups } from "d3-array";
import type { Result } from "../../results/result.ts";
import { soundPoints } from "../../results/sweep-curves.ts";
import { MODELS } from "../../solver/models/index.ts";
import { GENERATOR } from "../../version.ts";
import { fixed } from "../result/summary.ts";
import { encodeLines } from "../text/encode-lines.ts";

/** XFOIL's own limit on a name. */
const NAME_LENGTH = 48;

/** Right-aligned as Fortran's F format does it, but never run into the field before. */
function field(value: number, width: number, digits: number): string {
  return ` ${fixed(value, digits).padStart(width - 1)}`;
}

/** Where the upper and lower layers are made turbulent: at the trips, at the nose, or never. */
function tripsOf({ options: { model, ncrit, transition = [ncrit ? 1 : 0] } }: Result): number[] {
  return MODELS[model].turbulent ? [transition[0], transition[1] ?? transition[0]] : [1, 1];
}

/** What the heading has room for only once. Each becomes a further column if it varies. */
const SWEPT_COLUMNS: readonly { name: string; digits: number; of(point: Result): number }[] = [
  { name: "Mach", digits: 4, of: ({ mach }) => mach },
  { name: "Re", digits: 0, of: ({ reynolds = 0 }) => reynolds },
  { name: "Flap", digits: 3, of: ({ options }) => options.flap?.[1] ?? 0 },
];
const SWEPT_WIDTH = 12;

/** XFOIL's polar file: twelve lines of heading, which has the first point's flow, then the converged points. */
export function writeXfoilPolar(title: string, points: readonly Result[]): Uint8Array {
  const [{ mach, reynolds = 0, options }] = points;
  const [top, bottom] = tripsOf(points[0]);
  const swept = SWEPT_COLUMNS.filter(({ of }) => points.some((point) => of(point) !== of(points[0])));
  const row = (values: number[]): string =>
    values.map((value, n) => field(value, [8, 9, 10, 10][n] ?? 9, [3, 4, 5, 5][n] ?? 4)).join("");
  return encodeLines([
    "  ",
    `       XFOIL         format, from ${GENERATOR}`,
    "  ",
    ` Calculated polar for: ${title.replace(/[\p{Cc}\u2028\u2029]/gu, " ").slice(0, NAME_LENGTH)}`,
    "  ",
    " 1 1 Reynolds number fixed          Mach number fixed",
    "  ",
    ` xtrf = ${field(top, 7, 3)} (top)    ${field(bottom, 9, 3)} (bottom)`,
    ` Mach = ${field(mach, 7, 3)}     Re = ${field(reynolds / 1e6, 9, 3)} e 6     Ncrit = ${field(options.ncrit ?? 0, 7, 3)}`,
    "  ",
    "   alpha    CL        CD       CDp       CM     Top_Xtr  Bot_Xtr" +
      swept.map(({ name }) => name.padStart(SWEPT_WIDTH)).join(""),
    "  ------ -------- --------- --------- -------- -------- --------" +
      ` ${"-".repeat(SWEPT_WIDTH - 1)}`.repeat(swept.length),
    ...soundPoints(points).map((point) => {
      const { alpha, cl, cd, cdPressure, cm, transition } = point;
      const further = swept.map(({ of, digits }) => field(of(point), SWEPT_WIDTH, digits));
      return (
        row([alpha, cl, cd, cdPressure, cm, transition?.upper ?? top, transition?.lower ?? bottom]) +
        further.join("")
      );
    }),
  ]);
}

/** The names that `xfoilFiles` may give. */
export const XFOIL_NAME = /^polar(-mach[\d.]+(-re[\d.]+)?(-flap-?[\d.]+)?)?\.pol$/;

/** The format holds one Mach and Reynolds number, and one shape, so a sweep over those has a file for each. */
export function xfoilFiles(title: string, points: readonly Result[]): [name: string, bytes: Uint8Array][] {
  const flows = groups(
    points,
    ({ mach, reynolds, options: { flap } }) =>
      `-mach${mach}${reynolds ? `-re${reynolds}` : ""}${flap ? `-flap${flap[1]}` : ""}`,
  );
  return flows.map(([flow, curve]) => [
    `polar${flows.length > 1 ? flow : ""}.pol`,
    writeXfoilPolar(title, curve),
  ]);
}
