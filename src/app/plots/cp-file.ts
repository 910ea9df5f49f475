import { least } from "d3-array";
import type { ShapeFile } from "../../api/environment.ts";
import { InputError } from "../../errors.ts";
import { cpTables, type CpTable } from "../../io/cp/tables.ts";
import { decodeText } from "../../io/text/text.ts";
import { DEFAULT_STATIONS } from "../../results/wing-cut.ts";
import { GAMMA } from "../../solver/constants.ts";

/** Pressures from a tunnel or another code. A plot takes one value for each x, so points are dealt into runs that have no x twice. */
export interface MeasuredCp {
  readonly name: string;
  readonly runs: readonly { x: number[]; cp: number[] }[];
}

/** One case or station of a file, with what its title says of it. */
export interface CpZone extends MeasuredCp {
  readonly title: string;
  readonly alpha?: number;
  /** As a share of the half span. */
  readonly station?: number;
}

export interface CpFile {
  readonly name: string;
  readonly zones: readonly CpZone[];
  readonly warnings: readonly string[];
}

export const MOST_CP_BYTES = 2e6;
const MOST_ZONES = 200;
/** Upper and lower surfaces, with repeats. A zone with more holds several stations or cases. */
const MOST_AT_ONE_X = 8;
/** x within this of 0..1 is x/c already. */
const CHORD_SLACK = 0.1;
/** Behind a normal shock at any Mach number, by Rayleigh's pitot formula. */
const HIGHEST_CP = 1.84;
/** A measured Cp may pass the stagnation value by this, and then only this share of the chord from an edge. */
const STAGNATION = { scatter: 0.05, reach: 0.1 };
/** A zone is of the station on show if it is within this share of the half span. */
const SAME_STATION = 0.025;

function stagnationCp(mach: number): number {
  const pressure = (1 + ((GAMMA - 1) * mach ** 2) / 2) ** (GAMMA / (GAMMA - 1));
  return Math.min(HIGHEST_CP, (2 * (pressure - 1)) / (GAMMA * mach ** 2));
}

function figure(title: string, name: RegExp): number | undefined {
  const [, value] =
    new RegExp(`\\b(?:${name.source})\\s*[=: ]\\s*([-+]?\\d*\\.?\\d+)`, "i").exec(title) ?? [];
  return value === undefined ? undefined : Number(value);
}

/** A title without the parts that every other has too, since a legend has little room. */
function ownPart(title: string, tables: readonly CpTable[]): string {
  const isShared = (part: string): boolean => tables.every((other) => other.title.split(", ").includes(part));
  return title
    .split(", ")
    .filter((part) => !isShared(part))
    .join(", ");
}

function zoneOf(name: string, { title: whole, points: given }: CpTable, tables: readonly CpTable[]): CpZone {
  const title = ownPart(whole, tables);
  const points = given.toSorted((a, b) => a[0] - b[0]);
  const [first, last] = [points[0][0], points[points.length - 1][0]];
  const inChords = first > -CHORD_SLACK && last < 1 + CHORD_SLACK;
  const runs: { x: number[]; cp: number[] }[] = [];
  let repeat = 0;
  points.forEach(([x, cp], index) => {
    repeat = x === points[index - 1]?.[0] ? repeat + 1 : 0;
    if (repeat === MOST_AT_ONE_X)
      throw new InputError(
        `x = ${x} comes more than ${MOST_AT_ONE_X} times. Give one section's Cp, or put each in a zone.`,
      );
    const run = (runs[repeat] ??= { x: [], cp: [] });
    run.x.push(inChords ? x : (x - first) / (last - first || 1));
    run.cp.push(cp);
  });
  const label = `${name}${title && `: ${title}`}${inChords ? "" : " (x scaled to 0–1)"}`;
  return {
    name: label,
    title,
    runs,
    alpha: figure(whole, /alpha|aoa/),
    station: figure(whole, /eta|station|2?y\/[bs]/),
  };
}

/** The ONERA M6's files number their sections from the root, and our default stations are theirs. */
function withNumberedStations(zones: readonly CpZone[]): CpZone[] {
  const numbered =
    zones.length === DEFAULT_STATIONS.length &&
    zones.every(({ title, station }, n) => station === undefined && figure(title, /section/) === n + 1);
  return zones.map((zone, n) =>
    numbered
      ? {
          ...zone,
          station: DEFAULT_STATIONS[n],
          name: `${zone.name}, assumed at ${DEFAULT_STATIONS[n]} span`,
        }
      : zone,
  );
}

export function flipped(zone: CpZone): CpZone {
  return { ...zone, runs: zone.runs.map(({ x, cp }) => ({ x, cp: cp.map((value) => 0 - value) })) };
}

/** How many points have a higher pressure than the flow can. */
function impossible(zones: readonly CpZone[], mach: number): number {
  const highest = stagnationCp(mach) + STAGNATION.scatter;
  const limit = (x: number): number => (mach < 1 && Math.min(x, 1 - x) > STAGNATION.reach ? 1 : highest);
  return zones.flatMap(({ runs }) =>
    runs.flatMap(({ x, cp }) => cp.filter((value, n) => value > limit(x[n]))),
  ).length;
}

/** `mach` is that of the case on show, and bounds the pressures. */
export function readCpFile({ name, bytes }: ShapeFile, mach = 1): CpFile {
  try {
    if (bytes.length > MOST_CP_BYTES)
      throw new InputError(`A Cp file may hold at most ${MOST_CP_BYTES / 1e6} MB.`);
    const tables = cpTables(decodeText(bytes));
    if (tables.length > MOST_ZONES)
      throw new InputError(`The file has ${tables.length} cases, and the limit is ${MOST_ZONES}.`);
    const zones = withNumberedStations(tables.map((table) => zoneOf(name, table, tables)));
    // One point may be a bad tap.
    if (impossible(zones, mach) < 2) return { name, zones, warnings: [] };
    const excess = `${name}: Cp cannot pass its stagnation value, ${stagnationCp(mach).toFixed(2)} at Mach ${mach}, and these values do.`;
    const turned = zones.map(flipped);
    return impossible(turned, mach) < 2
      ? { name, zones: turned, warnings: [`${excess} They were taken for -Cp, and flipped.`] }
      : { name, zones, warnings: [`${excess} Is the column Cp?`] };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`, { cause: error }) : error;
  }
}

/** The zone at a wing's station, if the zones have stations; of those, the one nearest in angle, or else the first. */
export function zoneFor({ zones }: CpFile, alpha = 0, station?: number): CpZone | undefined {
  const away = (zone: CpZone): number =>
    Math.abs((zone.station ?? station ?? 0) - (station ?? zone.station ?? 0));
  const nearest = Math.min(SAME_STATION, ...zones.map(away));
  return least(
    zones.filter((zone) => away(zone) <= nearest),
    (zone) => Math.abs((zone.alpha ?? alpha) - alpha),
  );
}
