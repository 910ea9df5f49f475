/** Measurements as tables of text, for a terminal or a page. */
import { AGREEMENT } from "./check.ts";
import { cellsOf, describeJob } from "./jobs.ts";
import type { Measurement } from "./measure.ts";

export interface Table {
  readonly title: string;
  readonly note?: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

const NONE = "-";

/** Three significant digits of `value` times `scale`. */
export function figure(value: number | undefined, scale = 1): string {
  return value === undefined || !Number.isFinite(value)
    ? NONE
    : String(Number((value * scale).toPrecision(3)));
}

export function adapterLabel({ name, software }: NonNullable<Measurement["adapter"]>): string {
  return software ? `${name} (software adapter, not a GPU)` : name;
}

const sizeOf = ({ job }: Measurement): string => job.case.options.cells.join("x");
const placeOf = ({ adapter }: Measurement): string => (adapter ? adapterLabel(adapter) : "the CPU reference");

function speedTable(group: readonly Measurement[], all: readonly Measurement[]): Table {
  const onGpu = group[0].job.backend === "gpu";
  const rows = group.flatMap((measurement) => {
    const { job, speed, peakProcessBytes } = measurement;
    if (!speed) return [];
    const { secondsPerCycle, perCycle, settled } = speed;
    const peers = all.filter(
      (other) => other.job.case.label === job.case.label && sizeOf(other) === sizeOf(measurement),
    );
    const cpu = peers.find((other) => other.job.backend === "cpu")?.speed;
    const copy = peers.find((other) => other.copy)?.copy;
    const row: Record<string, string> = {
      Cells: sizeOf(measurement),
      "Mcell/s": figure(speed.cellUpdatesPerSecond, 1e-6),
      "ms/cycle": figure(secondsPerCycle, 1e3),
      "ns/cell": figure(1 / speed.cellUpdatesPerSecond, 1e9),
      ...(onGpu && {
        "x CPU": figure(cpu && cpu.secondsPerCycle / secondsPerCycle),
        Dispatches: figure(perCycle?.dispatches),
        "Serial steps": figure(perCycle?.serialSteps),
        "MB/cycle": figure(perCycle?.bytesMoved, 1e-6),
        "Read-backs": figure(perCycle?.readBacks),
        "GB/s": figure(perCycle && perCycle.bytesMoved / secondsPerCycle, 1e-9),
        "Copy GB/s": figure(copy?.bytesPerSecond, 1e-9),
      }),
      "Bytes/cell": figure(speed.bytesPerCell),
      ...(all.some((other) => other.peakProcessBytes) && { "Peak MB": figure(peakProcessBytes, 1e-6) }),
      Cycles: settled
        ? `${settled.cycles}${settled.status === "converged" ? "" : ` (${settled.status})`}`
        : NONE,
      "Solve s": figure(settled?.seconds),
    };
    return [row];
  });
  const counts = onGpu
    ? " Dispatches, steps, MB and read-backs are for one cycle; MB and GB/s count each bound buffer once a dispatch."
    : "";
  return {
    title: `${group[0].job.case.label}, on ${placeOf(group[0])}`,
    note: `Cycles and seconds are to settled forces, with meshing and compilation.${counts}`,
    columns: Object.keys(rows[0]),
    rows: rows.map((row) => Object.values(row)),
  };
}

function copyTable(copies: readonly Measurement[]): Table {
  return {
    title: `Copy kernel, on ${placeOf(copies[0])}`,
    note: "It reads and writes 16 bytes for each cell, and so shows the bandwidth limit.",
    columns: ["Cells", "us/pass", "ns/cell", "GB/s"],
    rows: copies.map((each) => {
      const seconds = each.copy?.secondsPerPass ?? NaN;
      return [
        sizeOf(each),
        figure(seconds, 1e6),
        figure(seconds / cellsOf(each.job.case), 1e9),
        figure(each.copy?.bytesPerSecond, 1e-9),
      ];
    }),
  };
}

function kernelTable(measurement: Measurement): Table {
  const { kernels = [], clock } = measurement.kernels ?? {};
  const total = kernels.reduce((sum, { seconds }) => sum + seconds, 0);
  return {
    title: `Kernels of ${measurement.job.case.label}, ${sizeOf(measurement)}, on ${placeOf(measurement)}`,
    note: `Each kernel's calls in one cycle, replayed alone and timed by ${clock}.`,
    columns: ["Kernel", "Levels", "Dispatches", "ms/cycle", "Share %", "GB/s"],
    rows: kernels.map(({ kernel, levels, dispatches, bytes, seconds }) => [
      kernel,
      levels,
      String(dispatches),
      figure(seconds, 1e3),
      ((100 * seconds) / total).toFixed(1),
      figure(bytes / seconds, 1e-9),
    ]),
  };
}

function checkTable(checks: readonly Measurement[]): Table {
  const { inviscid, viscous } = AGREEMENT;
  return {
    title: `Forces on ${placeOf(checks[0])} against the CPU reference`,
    note: `They must agree within ${inviscid.cl} in CL and ${inviscid.cd} in CD; in viscous flow, ${100 * viscous.clShare}% and ${viscous.cd}.`,
    columns: ["Case", "Cells", "CL", "CL, CPU", "CD", "CD, CPU", "Verdict"],
    rows: checks.map((each) => {
      const { gpu, cpu, agree } = each.check ?? {};
      const forces = [gpu?.cl, cpu?.cl, gpu?.cd, cpu?.cd].map((value) => value?.toFixed(7) ?? NONE);
      return [each.job.case.label, sizeOf(each), ...forces, agree ? "agree" : "DIFFER"];
    }),
  };
}

function polarTable(polars: readonly Measurement[]): Table {
  return {
    title: `Polars, on ${placeOf(polars[0])}`,
    note: "Each point runs to settled forces. Seconds include meshing and compilation.",
    columns: ["Case", "Cells", "Converged", "Seconds", "Points/s"],
    rows: polars.map((each) => {
      const { converged, points, seconds, pointsPerSecond } = each.polar ?? {};
      return [
        each.job.case.label,
        sizeOf(each),
        `${converged} of ${points}`,
        figure(seconds),
        figure(pointsPerSecond),
      ];
    }),
  };
}

function gradientTable(gradients: readonly Measurement[]): Table {
  return {
    title: `Gradients of CL, CD and CM, on ${placeOf(gradients[0])}`,
    note: "The flow's seconds include meshing and compilation, and the gradients' are all that they add.",
    columns: ["Case", "Cells", "Variables", "Iterations", "Flow, s", "Gradients, s", "In flows"],
    rows: gradients.map((each) => {
      const { iterations, flowSeconds = NaN, seconds = NaN } = each.gradient ?? {};
      const counts = [each.job.variables, iterations].map(String);
      return [
        each.job.case.label,
        sizeOf(each),
        ...counts,
        figure(flowSeconds),
        figure(seconds),
        figure(seconds / flowSeconds),
      ];
    }),
  };
}

function failureTable(failures: readonly Measurement[]): Table {
  return {
    title: "Not measured",
    columns: ["Job and reason"],
    rows: failures.map(({ job, failure }) => [`${describeJob(job)}. ${failure}`]),
  };
}

export function tablesOf(all: readonly Measurement[]): Table[] {
  const speeds = new Map<string, Measurement[]>();
  for (const each of all.filter(({ speed }) => speed)) {
    const key = `${each.job.case.label} ${each.job.backend}`;
    speeds.set(key, [...(speeds.get(key) ?? []), each]);
  }
  const ofAll = (key: keyof Measurement, table: (some: Measurement[]) => Table): Table[] => {
    const some = all.filter((each) => each[key]);
    return some.length > 0 ? [table(some)] : [];
  };
  return [
    ...[...speeds.values()].map((group) => speedTable(group, all)),
    ...ofAll("copy", copyTable),
    ...all.filter(({ kernels }) => kernels).map(kernelTable),
    ...ofAll("check", checkTable),
    ...ofAll("polar", polarTable),
    ...ofAll("gradient", gradientTable),
    ...ofAll("failure", failureTable),
  ];
}

export function tableText({ title, note, columns, rows }: Table): string {
  const lines = [columns, ...rows];
  const widths = columns.map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  const pad = (text: string, column: number): string =>
    column === 0 ? text.padEnd(widths[0]) : text.padStart(widths[column]);
  return [
    title,
    ...lines.map((line) => `  ${line.map(pad).join("  ")}`.trimEnd()),
    ...(note ? [`  ${note}`] : []),
  ].join("\n");
}
