// High-speed and time-accurate flow against exact solutions and correlations.
import { referenceBackend } from "../src/api/compute.ts";
import { Session } from "../src/api/session.ts";
import { finish } from "../src/api/solve.ts";
import { pointOf, withDefaults } from "../src/case/defaults.ts";
import { setUp } from "../src/case/setup.ts";
import { findBoundaries, measureReference } from "../src/mesh/import.ts";
import { pitotRatio } from "../src/model-problems/gas.ts";
import { nodeEnvironment } from "../src/node/environment.ts";
import { solve } from "../src/node.ts";
import { GAMMA } from "../src/solver/constants.ts";
import { Run } from "../src/solver/run.ts";
import { ordersOf } from "../src/solver/stopping/case-record.ts";
import { converged, interpolate, measure, within, type Check, type Measure } from "./check.ts";
import { RAMP_FLOW, rampGrid } from "./ramp.ts";

const MACH = 6.5;
const SHEDDING = {
  shape: "cylinder",
  mach: 0.2,
  reynolds: 100,
  model: "laminar",
  cells: "96x48",
  duration: 100,
  timeStep: 0.2,
} as const;

/** The shock is where the pressure on the stagnation line is half way to that behind a normal shock. */
async function bowShock(): Promise<Measure[]> {
  const session = await Session.open({ shape: "cylinder", mach: MACH, backend: "gpu" }, nodeEnvironment);
  const run = await session.createRun();
  try {
    run.start();
    await finish(run);
    const [result, state] = [await session.result(run), await run.state(0)];
    const { cells, centres } = session.setup.levels[0];
    const pressures = state.filter((_, at) => at % 5 === 4).map((gauge) => 1 + GAMMA * gauge);
    const inward = Array.from({ length: cells[1] }, (_, j) => cells[0] / 2 + cells[0] * (cells[1] - 1 - j));
    const halfWay = 1 + (GAMMA * (MACH ** 2 - 1)) / (GAMMA + 1);
    const shock = interpolate(
      inward.map((cell) => pressures[cell]),
      inward.map((cell) => centres[3 * cell]),
      halfWay,
    );
    // Centres are measured from the quarter chord, and the radius is half a chord.
    const standOff = (-0.25 - shock) / 0.5;
    const stagnation = 1 + 0.5 * GAMMA * MACH ** 2 * Math.max(...(result.surface?.cp ?? []));
    return [
      converged(result),
      measure(
        "Least pressure",
        pressures.reduce((a, b) => Math.min(a, b)),
        1e-3,
        1,
      ),
      within("Stagnation pressure (Rayleigh)", stagnation, pitotRatio(MACH), 0.02),
      within("Stand-off in radii (Billig)", standOff, 0.386 * Math.exp(4.67 / MACH ** 2), 0.05),
    ];
  } finally {
    run.dispose();
    session.close();
  }
}

async function ramp(): Promise<Measure[]> {
  const grid = rampGrid(56, 64);
  const boundaries = findBoundaries(grid);
  const options = withDefaults({ ...RAMP_FLOW, orders: 5, maxCycles: 300 });
  const { levels, settings } = setUp(
    { ...grid, boundaries, reference: measureReference(grid, boundaries) },
    options,
  );
  const run = await Run.create({
    levels,
    settings,
    points: [pointOf(options)],
    backend: referenceBackend,
    reference: referenceBackend,
  });
  run.start();
  await finish(run);
  const [record] = run.records;
  return [measure("Orders", ordersOf(record), 5, Infinity), measure("Cycles", record.history.length, 1, 300)];
}

async function shedding(): Promise<Measure[]> {
  const result = await solve({ ...SHEDDING, backend: "gpu" });
  return [converged(result), within("Strouhal number", result.averages?.strouhal, 0.165, 0.03)];
}

export function regimeChecks(): Check[] {
  return [
    { name: "Cylinder, Mach 6.5", quick: false, run: bowShock },
    { name: "Laminar ramp, Mach 14.1", quick: false, run: ramp },
    { name: "Cylinder, Reynolds 100", quick: false, run: shedding },
  ];
}
