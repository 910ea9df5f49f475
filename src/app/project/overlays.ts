/** What the project puts on the plots: whatever in it is not hidden. */
import { readPolarTables } from "../../io/polar/table.ts";
import type { DataItem, Project } from "../../io/project/project.ts";
import { axesOf, curvesOf, type PolarOverlays } from "../../io/report/polar-plots.ts";
import type { Axis } from "../../results/sweep-curves.ts";
import { readColumns } from "../files/columns.ts";
import { flipped, readCpFile, zoneFor, type CpFile } from "../plots/cp-file.ts";
import type { Compared } from "../plots/lines.ts";
import { itemsOf, pointsOf } from "./items.ts";

/** Reads each item once. One that cannot be read, as from an edited project file, draws nothing. */
function reader<Value>(
  holds: DataItem["holds"],
  read: (item: DataItem) => Value,
): (project: Project) => [DataItem, Value][] {
  const known = new WeakMap<DataItem, [DataItem, Value][]>();
  const attempt = (item: DataItem): [DataItem, Value][] => {
    try {
      return [[item, read(item)]];
    } catch {
      return [];
    }
  };
  return (project) =>
    itemsOf(project, "data")
      .filter((item) => item.holds === holds && !item.hidden)
      .flatMap((item) => known.get(item) ?? known.set(item, attempt(item)).get(item) ?? []);
}

export const cpFiles = reader("cp", ({ name, text, mach }): CpFile =>
  readCpFile({ name, bytes: new TextEncoder().encode(text) }, mach),
);
const polarTables = reader("polar", ({ name, text }) => readPolarTables(name, text));
const columnFiles = reader("columns", ({ text }) => readColumns(text));

/** `alpha` and a wing's `station` choose among the zones of a Cp file. */
export function runOverlays(
  project: Project,
  alpha?: number,
  station?: number,
): Pick<Compared, "pinned" | "measured" | "tables"> {
  const pinned = itemsOf(project, "run")
    .filter(({ hidden }) => !hidden)
    .flatMap((item) =>
      pointsOf(project, item).map(({ result, wall }) => ({
        label: item.name,
        colour: item.colour,
        report: { ...result, wall, time: result.history.at(-1)?.time },
      })),
    );
  const measured = cpFiles(project).flatMap(([item, file]) => {
    const zone = file.zones[item.zone ?? -1] ?? zoneFor(file, alpha, station);
    const signed = zone && item.flipped ? { ...flipped(zone), name: `${zone.name} (flipped)` } : zone;
    return signed ? [{ ...signed, colour: item.colour }] : [];
  });
  const tables = columnFiles(project).map(([{ name, colour }, columns]) => ({
    label: name,
    colour,
    columns,
  }));
  return { pinned, measured, tables };
}

/** The polars that are swept along an axis, and the tables. The polar whose id is `also` shows even if it is hidden. */
export function polarOverlays(project: Project, axis: Axis, also?: string): PolarOverlays {
  const polars = itemsOf(project, "polar").filter(({ id, hidden }) => !hidden || id === also);
  const tables = polarTables(project);
  // An item's first curve has its colour, and the rest take those that are left.
  const taken = new Set([...polars, ...tables.map(([item]) => item)].map(({ colour }) => colour));
  const colourOf = (own: number, count: number): number => {
    let colour = count === 0 ? own : 0;
    while (count > 0 && taken.has(colour)) colour++;
    taken.add(colour);
    return colour;
  };
  return {
    curves: polars.flatMap((item) => {
      const results = pointsOf(project, item).map(({ result }) => result);
      const curves =
        item.id === also || axesOf(results).includes(axis) ? curvesOf(axis, results, item.name) : [];
      return curves.map((curve, count) => ({ ...curve, colour: colourOf(item.colour, count) }));
    }),
    tables: tables.flatMap(([item, all]) =>
      all.map((table, count) => ({ ...table, colour: colourOf(item.colour, count) })),
    ),
  };
}
