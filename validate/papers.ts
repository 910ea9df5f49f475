// The cases and convergence headlines of the source papers, on meshes of their size unless a name says otherwise.
import { maxIndex, range } from "d3-array";
import { solve, type SolveOptions } from "../src/node.ts";
import { QUANTITIES } from "../src/results/flow-field.ts";
import { FIELD_WIDTHS } from "../src/solver/fields.ts";
import { converged, meanRate, measure, solveField, within, type Check, type Measure } from "./check.ts";

const GPU = { backend: "gpu" } as const;
const ALGEBRAIC = { ...GPU, model: "baldwin-lomax" } as const;
const RAE = { ...ALGEBRAIC, shape: "rae2822", cells: "320x64", transition: 0.03 } as const;
const NACA = { ...ALGEBRAIC, shape: "naca0012", cells: "384x64", reynolds: 9e6, transition: 0.05 } as const;
const M6 = { ...GPU, shape: "onera-m6", mach: 0.84, alpha: 3.06 } as const;
/** The method of Yoon, Jameson and Kwak 1995, on half their cells in each direction. */
const YOON = { ...M6, cells: "96x24x16", scheme: "slip", smoother: "lu-sgs" } as const;
/** A captured shock has left its wiggles behind after this many cells. */
const BEHIND_SHOCK = 4;

type Band = readonly [least: number, most: number];
const about = (value: number, share: number): Band => [value * (1 - share), value * (1 + share)];

async function forces(options: SolveOptions, cl: Band, cd?: Band): Promise<Measure[]> {
  const result = await solve(options);
  return [
    converged(result),
    measure("CL", result.cl, ...cl),
    ...(cd ? [measure("CD", result.cd, ...cd)] : []),
    ...(options.maxCycles ? [measure("Cycles", result.cycles, 1, Number(options.maxCycles))] : []),
  ];
}

async function rate(options: SolveOptions, most: number): Promise<Measure[]> {
  const result = await solve({ ...options, maxCycles: 150 });
  return [converged(result), measure("Residual factor a cycle", meanRate(result), 0, most)];
}

async function slowFlows(): Promise<Measure[]> {
  const flow = { ...NACA, cells: "256x64", alpha: 2, reynolds: 2.88e6, transition: [0.05, 0.25] };
  const [slowest, fastest] = [await solve({ ...flow, mach: 0.01 }), await solve({ ...flow, mach: 0.2 })];
  return [
    converged(slowest),
    converged(fastest),
    within("CD at Mach 0.01, against Mach 0.2", slowest.cd, Number(fastest.cd), 0.02),
  ];
}

/** On the paper's half mesh of 64x32 cells, and its mirror image. */
async function wallShock(flow: SolveOptions, entropy: Band, peakMach?: Band): Promise<Measure[]> {
  const { result, state } = await solveField({ ...GPU, ...flow, cells: "128x32" });
  // The first half of the wall's cells run from the tail to the nose.
  const [pressures, machs, entropies] = (["Pressure", "Mach", "Entropy"] as const).map((name) =>
    range(63, -1, -1).map((cell) => QUANTITIES[name](state, FIELD_WIDTHS.state * cell, result.mach)),
  );
  const shock = maxIndex(pressures.slice(1), (pressure, n) => (machs[n] > 1 ? pressure - pressures[n] : 0));
  return [
    converged(result),
    measure("Entropy behind the shock", entropies[shock + BEHIND_SHOCK], ...entropy),
    ...(peakMach ? [measure("Peak Mach number on the wall", Math.max(...machs), ...peakMach)] : []),
  ];
}

/** Orders count from the first cycle on the finest mesh, as the thesis has them. */
async function blockJacobi(): Promise<Measure[]> {
  const flow = { ...RAE, cells: "288x64", mach: 0.725, alpha: 2.4, reynolds: 6.5e6 };
  const { history } = await solve({ ...flow, smoother: "block-jacobi", orders: 13, maxCycles: 150 });
  const orders = Math.log10(history[0].residual / history[history.length - 1].residual);
  return [measure("Orders in 150 cycles", orders, 4, Infinity)];
}

/** One grid must not have reached 4 orders after five times the cycles. */
async function multigridGain(): Promise<Measure[]> {
  const several = await solve({ ...YOON, orders: 4, maxCycles: 220 });
  const one = await solve({ ...YOON, orders: 4, levels: 1, maxCycles: 5 * several.cycles });
  return [converged(several), measure("Gain, at least", one.cycles / several.cycles, 5, Infinity)];
}

async function separatedWing(): Promise<Measure[]> {
  const flow = { ...YOON, ...ALGEBRAIC, mach: 0.8447, alpha: 5.06, reynolds: 1.2e7 };
  const settled = await solve({ ...flow, smoother: "rk-implicit" });
  const swept = await solve({ ...flow, orders: 13, maxCycles: 200 });
  return [converged(settled), within("CL after 200 cycles", swept.cl, Number(settled.cl), 0.005)];
}

const CHECKS: Record<string, Check["run"]> = {
  "Rossow: RAE 2822 case 1": () =>
    forces(
      { ...RAE, mach: 0.676, alpha: 1.93, reynolds: 5.7e6, transition: 0.11 },
      about(0.6088, 0.03),
      about(0.0084, 0.05),
    ),
  "Rossow: RAE 2822 case 10 to 13 orders": () =>
    forces(
      { ...RAE, mach: 0.75, alpha: 2.8, reynolds: 6.2e6, orders: 13, maxCycles: 290 },
      about(0.845, 0.04),
      about(0.02866, 0.08),
    ),
  "Maksymiuk: NACA 0012, Mach 0.7": () =>
    forces({ ...NACA, mach: 0.7, alpha: 1.49 }, [0.245, 0.265], [0.0073, 0.0088]),
  "Maksymiuk: NACA 0012, Mach 0.55": () =>
    forces({ ...NACA, mach: 0.55, alpha: 8.34 }, [0.95, 1.02], [0.033, 0.038]),
  "Pierce: RAE 2822 case 6 with block-Jacobi": blockJacobi,
  "Jameson 2017: RAE 2822 case 9 to 13 orders": () =>
    rate({ ...RAE, cells: "512x64", mach: 0.73, alpha: 2.79, reynolds: 6.5e6, orders: 13 }, 0.76),
  "Nemec and Zingg: NACA 0012, Mach 0.01 to 0.2": slowFlows,
  "Jameson 1984: NACA 64A410": () =>
    forces(
      { ...GPU, shape: "naca64a410", mach: 0.72, cells: "160x32", scheme: "flux-limited" },
      [0.5983, 0.6583],
    ),
  // The paper's coefficients. The default ones weaken this shock, and the paper's ring ahead of the airfoil's.
  "Jameson 1981: cylinder, Mach 0.45": () =>
    wallShock({ shape: "cylinder", mach: 0.45, k2: 1 / 4, k4: 1 / 256 }, [0.009, 0.015]),
  "Jameson 1981: NACA 0012, Mach 0.8": () =>
    wallShock({ shape: "naca0012", mach: 0.8 }, [0.0044, 0.0064], [1.228, 1.268]),
  "Jameson's multigrid: ONERA M6 on 96x16x16 to 9 orders": () =>
    rate({ ...M6, cells: "96x16x16", orders: 9 }, 0.807),
  "Yoon: multigrid gain on a half-size ONERA M6": multigridGain,
  "Yoon: separated flow on a half-size ONERA M6": separatedWing,
};

export function paperChecks(): Check[] {
  return Object.entries(CHECKS).map(([name, run]) => ({ name: `Papers, ${name}`, quick: false, run }));
}
