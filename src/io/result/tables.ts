import { groups } from "d3-array";
import type { Derivatives } from "../../results/gradient.ts";
import type { VelocityProfile } from "../../results/profiles.ts";
import type { HistoryEntry, Surface } from "../../results/result.ts";
import { viscousValues } from "../../results/surface.ts";
import type { Cut } from "../../results/wing-cut.ts";
import type { SpanLoad } from "../../results/wing-loads.ts";
import { encodeLines } from "../text/encode-lines.ts";

/** Named columns of one length. Tables hold only numbers, so a spreadsheet finds no formula in them. */
export type Columns = Readonly<Record<string, readonly number[] | undefined>>;

function present(columns: Columns): [string, readonly number[]][] {
  return Object.entries(columns).filter(
    (column): column is [string, readonly number[]] => column[1] !== undefined,
  );
}

function rows(columns: Columns, separator: string): string[] {
  const values = present(columns).map(([, column]) => column);
  return values[0].map((_, row) => values.map((column) => column[row]).join(separator));
}

export function writeCsv(columns: Columns): Uint8Array {
  return encodeLines([
    present(columns)
      .map(([name]) => name)
      .join(","),
    ...rows(columns, ","),
  ]);
}

function writeRecords<Name extends string>(
  records: readonly Record<Name, number>[],
  names: readonly Name[],
): Uint8Array {
  return writeCsv(Object.fromEntries(names.map((name) => [name, records.map((record) => record[name])])));
}

export function writeHistoryCsv(history: readonly HistoryEntry[]): Uint8Array {
  if (history[0]?.time === undefined) return writeRecords(history, ["cycle", "residual", "cl", "cd"]);
  const pitched = history[0].alpha === undefined ? [] : ["alpha" as const];
  return writeRecords(history as Required<HistoryEntry>[], [
    "cycle",
    "residual",
    "cl",
    "cd",
    "time",
    "cm",
    ...pitched,
  ]);
}

export function writeSpanLoadingCsv(loading: readonly SpanLoad[]): Uint8Array {
  return writeRecords(loading, ["station", "width", "chord", "cl", "load"]);
}

export function writeCutsCsv(cuts: readonly Cut[]): Uint8Array {
  return writeCsv({
    station: cuts.flatMap(({ station, x }) => x.map(() => station)),
    x: cuts.flatMap(({ x }) => x),
    z: cuts.flatMap(({ z }) => z),
    cp: cuts.flatMap(({ cp }) => cp),
    ...viscousValues(cuts[0] ?? {}, (name) => cuts.flatMap((cut) => cut[name] ?? [])),
  });
}

export function writeSurfaceCsv(surface: Surface): Uint8Array {
  const { x, y, z, cp, element } = surface;
  return writeCsv({ x, y, z, cp, ...viscousValues(surface, (name) => surface[name]), element });
}

export function writeSensitivityCsv({ x, y, z }: Surface, { cl, cd, cm }: Derivatives): Uint8Array {
  return writeCsv({ x, y, z, cl: cl.surface, cd: cd.surface, cm: cm.surface });
}

/** `side` is 1 on the upper surface and -1 on the lower. */
export function writeProfilesCsv(profiles: readonly VelocityProfile[]): Uint8Array {
  const each = (value: (profile: VelocityProfile) => number): number[] =>
    profiles.flatMap((profile) => profile.heights.map(() => value(profile)));
  return writeCsv({
    y: profiles[0]?.y === undefined ? undefined : each(({ y = 0 }) => y),
    x: each(({ x }) => x),
    side: each(({ surface }) => (surface === "upper" ? 1 : -1)),
    height: profiles.flatMap(({ heights }) => heights),
    speed: profiles.flatMap(({ speeds }) => speeds),
  });
}

/** Tecplot's text format, as one ordered zone of `strips` span stations, or one for each element. */
export function writeSurfaceTecplot(
  { x, y, z, cp, cf, stanton, element, ...layer }: Surface,
  title: string,
  strips: number,
): Uint8Array {
  const columns = { x, y, z, Cp: cp, Cf: cf, St: stanton, ...layer };
  // Readers differ on escapes, and Tecplot expands $(...) in titles.
  const plain = title
    .replace(/[\p{Cc}\\]/gu, " ")
    .replaceAll('"', "'")
    .replaceAll("$(", "$ (")
    .slice(0, 250);
  return encodeLines([
    `TITLE = "${plain}"`,
    `VARIABLES = ${present(columns)
      .map(([name]) => `"${name}"`)
      .join(", ")}`,
    ...groups(rows(columns, " "), (_, row) => element?.[row]).flatMap(([own, lines]) => [
      `ZONE T="${own === undefined ? "wall" : `element ${own + 1}`}", I=${lines.length / strips}, J=${strips}, K=1, DATAPACKING=POINT`,
      ...lines,
    ]),
  ]);
}
