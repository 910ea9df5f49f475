// The figure of pressure and friction for the docs.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Result } from "../src/node.ts";
import { tecplotZones } from "./check.ts";
import { plotSvg, type Panel, type Series } from "./plot.ts";

interface Curve {
  x: number[];
  y: number[];
}

const curveOf = (rows: number[][]): Curve => ({ x: rows.map(([x]) => x), y: rows.map(([, y]) => y) });
const thinned = (rows: number[][], every: number): Curve => curveOf(rows.filter((_, n) => n % every === 0));
const whole = ({ surface }: Result, value: "cp" | "cf"): Curve => ({
  x: surface?.x ?? [],
  y: surface?.[value] ?? [],
});

/** From the nose to the tail, on one of our own meshes. */
export function upperSurface(result: Result, value: "cp" | "cf"): Curve {
  const { x, y } = whole(result, value);
  const nose = x.indexOf(Math.min(...x));
  return { x: x.slice(nose), y: y.slice(nose) };
}

export function case9Pressures(dataDir: string): { upper: Curve; all: Curve } {
  const lines = readFileSync(join(dataDir, "experiment/rae2822/case09_cp.csv"), "utf8")
    .trim()
    .split("\n")
    .slice(1);
  const curve = (prefix: string): Curve =>
    curveOf(
      lines
        .filter((line) => line.startsWith(prefix))
        .map((line) => [1, 3].map((column) => Number(line.split(",")[column]))),
    );
  return { upper: curve("upper"), all: curve("") };
}

/** The middle of the steepest rise of pressure behind the first fifth of the chord. */
export function shockPosition({ x, y }: Curve): number {
  const slopes = x.slice(1).map((end, n) => (end > 0.2 && end < 0.9 ? (y[n + 1] - y[n]) / (end - x[n]) : 0));
  const steepest = slopes.indexOf(Math.max(...slopes));
  return (x[steepest] + x[steepest + 1]) / 2;
}

type Results = Record<"algebraic" | "transported" | "lowSpeed" | "laminarPlate" | "turbulentPlate", Result>;

export function plotViscous(dataDir: string, plotDir: string, results: Results): void {
  const zone = (path: string, index: number): number[][] =>
    tecplotZones(join(dataDir, "experiment", path))[index];
  const line = (label: string, curve: Curve): Series => ({ label, style: "line", ...curve });
  const marks = (label: string, curve: Curve): Series => ({ label, style: "markers", ...curve });
  const panel = (title: string, label: string, range: [number, number], series: Series[]): Panel => ({
    title,
    x: { label: "x" },
    y: { label, range },
    series,
  });
  const [sa, bl, tunnel, cfl3d] = ["Spalart-Allmaras", "Baldwin-Lomax", "Wind tunnel", "CFL3D"];
  const stations = Array.from({ length: 20 }, (_, n) => 0.1 * (n + 1));
  const panels = [
    panel(
      "RAE 2822, case 9",
      "Cp",
      [1.2, -1.5],
      [
        line(sa, whole(results.transported, "cp")),
        line(bl, whole(results.algebraic, "cp")),
        marks(tunnel, case9Pressures(dataDir).all),
      ],
    ),
    panel(
      "NACA 0012, 10 degrees",
      "Cp",
      [1.2, -6],
      [
        line(sa, whole(results.lowSpeed, "cp")),
        marks(tunnel, curveOf(zone("naca0012/CP_Gregory_expdata.dat", 1))),
      ],
    ),
    panel(
      "Turbulent plate",
      "Cf",
      [0.002, 0.006],
      [
        line(sa, whole(results.turbulentPlate, "cf")),
        marks(cfl3d, thinned(zone("flatplate/cf_plate.dat", 0), 16)),
      ],
    ),
    panel(
      "RAE 2822, case 9, upper",
      "Cf",
      [-0.001, 0.008],
      [line(sa, upperSurface(results.transported, "cf")), line(bl, upperSurface(results.algebraic, "cf"))],
    ),
    panel(
      "NACA 0012, 10 degrees, upper",
      "Cf",
      [0, 0.03],
      [
        line(sa, upperSurface(results.lowSpeed, "cf")),
        marks(cfl3d, thinned(zone("naca0012/n0012cf_cfl3d_sa.dat", 1), 8)),
      ],
    ),
    panel(
      "Laminar plate",
      "Cf",
      [0, 0.003],
      [
        line("Laminar", whole(results.laminarPlate, "cf")),
        marks("Blasius", { x: stations, y: stations.map((x) => 0.664 / Math.sqrt(1e6 * x)) }),
      ],
    ),
  ];
  const credit =
    "Tunnel: Cook, McDonald and Firmin 1979; Gregory and O'Reilly 1970. CFL3D: NASA Turbulence Modeling Resource.";
  mkdirSync(plotDir, { recursive: true });
  writeFileSync(
    join(plotDir, "viscous.svg"),
    plotSvg({ title: "Pressure and skin friction", panels, columns: 3, credit }),
  );
}
