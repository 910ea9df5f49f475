/** Opens whatever is dropped or chosen. All is read first, so nothing changes if a file is refused. */
import { least } from "d3-array";
import { within } from "../../api/case-file.ts";
import type { ShapeFile } from "../../api/environment.ts";
import { readPolarTables } from "../../io/polar/table.ts";
import { looksLikeZip, PROJECT_ENTRY, readProject, readZip } from "../../io/project/file.ts";
import type { DataItem, Project } from "../../io/project/project.ts";
import { decodeText } from "../../io/text/text.ts";
import { readBenchmark, showBenchmark } from "../bench/bench-view.ts";
import { withPoint, withShape } from "../case-spec.ts";
import { readFile } from "../controls/read-files.ts";
import { readCpFile, zoneFor } from "../plots/cp-file.ts";
import { dataItem, shapeItem } from "../project/items.ts";
import { merge } from "../project/merge.ts";
import type { Notice, State } from "../state.ts";
import type { Store } from "../store.ts";
import { readColumns, withWingStations } from "./columns.ts";
import { kindOf, type FileKind } from "./kinds.ts";
import { checkpointPoint, readShapes, solutionPoint } from "./shapes.ts";
import { readSolved } from "./solved.ts";
import { showPicture, showReport, showTable } from "./viewer.ts";

interface Data extends Pick<DataItem, "name" | "holds" | "text" | "mach"> {
  readonly warnings?: readonly string[];
  /** Where a wing must be cut for any of it to show. */
  readonly station?: number;
}

/** A wing or a mesh may name a file that was opened before it. */
let earlier: ShapeFile[] = [];

/** Our own archives are projects, or hold XFOIL polars. Any other is left for the readers of shapes to name. */
function unpacked(files: readonly ShapeFile[]): { loose: ShapeFile[]; projects: Project[] } {
  const projects: Project[] = [];
  const loose = files.flatMap((file) => {
    const entries = looksLikeZip(file.bytes) ? readZip(file.name, file.bytes) : new Map<string, Uint8Array>();
    if (entries.has(PROJECT_ENTRY)) return (projects.push(readProject(file.name, entries)), []);
    const polars = [...entries].filter(([name]) => name.endsWith(".pol"));
    return polars.length > 0 ? polars.map(([name, bytes]) => ({ name, bytes })) : [file];
  });
  return { loose, projects };
}

function readData(file: ShapeFile, holds: Data["holds"], { report, scene, station }: State): Data {
  const { name } = file;
  const text = within(file, () => withWingStations(decodeText(file.bytes)));
  if (holds !== "cp") {
    within(file, () => (holds === "polar" ? readPolarTables(name, text) : readColumns(text)));
    return { name, holds, text };
  }
  const read = readCpFile({ name, bytes: new TextEncoder().encode(text) }, report?.mach);
  const unseen = scene?.dimension === 3 && !zoneFor(read, report?.alpha, station);
  const nearest = unseen ? least(read.zones, (zone) => Math.abs((zone.station ?? 0) - station)) : undefined;
  return { name, holds, text, mach: report?.mach, warnings: read.warnings, station: nearest?.station };
}

async function open(store: Store, given: readonly ShapeFile[], forced?: FileKind): Promise<void> {
  const { shelf } = store;
  const { loose, projects } = forced ? { loose: given, projects: [] } : unpacked(given);
  const kinds = loose.map((file) => forced ?? kindOf(file));
  const filesOf = (kind: FileKind): ShapeFile[] => loose.filter((_, index) => kinds[index] === kind);
  const solved = kinds.includes("solved") ? readSolved(filesOf("solved"), shelf.project) : [];
  // A polar's CSV and XFOIL files say no more than the JSON that comes with them.
  const data = (["cp", "columns", ...(solved.length > 0 ? [] : ["polar" as const])] as const).flatMap(
    (holds) => filesOf(holds).map((file) => readData(file, holds, store.state)),
  );
  const [checkpoint] = filesOf("checkpoint");
  const [point] = checkpoint ? [checkpointPoint(checkpoint)] : filesOf("solution").map(solutionPoint);
  const [measurements] = filesOf("benchmark").map((file) => within(file, () => readBenchmark(file.bytes)));
  const shapes = await readShapes(filesOf("shape"), earlier);

  earlier = [...filesOf("shape"), ...earlier.filter(({ name }) => !given.some((file) => file.name === name))];
  for (const project of projects) merge(shelf, project);
  for (const { item, points } of solved)
    shelf.put(
      [item],
      points.filter(({ key }) => !shelf.project.points.has(key)),
    );
  for (const { warnings, station, ...fields } of data) {
    shelf.put([dataItem(shelf.project, fields)]);
    if (station !== undefined) store.setStation(station);
  }
  const [choice] = shapes.map(({ builtIn, options, warnings, ...fields }) => {
    const item = builtIn ? undefined : shapeItem(shelf.project, fields);
    if (item) shelf.put([item]);
    return {
      name: item?.shape ?? fields.shape,
      dimension: fields.dimension,
      meshed: !!fields.files,
      options,
    };
  });

  const hasPolars = projects.length + solved.length > 0 || data.some(({ holds }) => holds === "polar");
  const { page, polar, spec } = store.state;
  if (measurements) {
    store.go("benchmark");
    showBenchmark(measurements);
  } else if (choice || point) {
    if (!(page === "wing" && choice?.dimension === 3) && !(page === "shapes" && shapes.length > 1))
      store.go("solve");
    const shaped = choice ? withShape(spec, choice) : spec;
    store.solve(point ? withPoint(shaped, point) : shaped, { checkpoint: checkpoint?.bytes });
  } else if (hasPolars || data.length > 0) {
    const inView = page === "solve" && (!hasPolars || (polar && projects.length + solved.length === 0));
    if (!inView) store.go("compare");
  } else if (kinds.includes("report")) {
    showReport(filesOf("report")[0]);
  } else if (kinds.includes("table")) {
    showTable(filesOf("table")[0]);
  } else if (kinds.includes("picture")) {
    showPicture(filesOf("picture")[0]);
  }
  const warnings = [...shapes, ...data].flatMap((each) => each.warnings ?? []);
  store.notify(...warnings.map((message): Notice => ({ kind: "warning", message })));
}

/** `forced` takes every file for one kind, for a table that its contents do not give away. */
export function openFiles(store: Store, files: readonly File[], forced?: FileKind): void {
  Promise.all(files.map(readFile))
    .then((read) => open(store, read, forced))
    .catch((error: unknown) => store.refuse(error));
}
