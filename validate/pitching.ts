// Sections that pitch about their quarter chord.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { solve, type Harmonic, type Result } from "../src/node.ts";
import { timeAverages } from "../src/results/time-averages.ts";
import { converged, interpolate, measure, numberRows, within, type Check, type Measure } from "./check.ts";

const RADIANS = Math.PI / 180;
const THIN = { shape: "naca0003", mach: 0.1, pitch: 0.5, reducedFrequency: 0.1, backend: "gpu" } as const;
/** Theodorsen's function at that frequency (NACA Report 496). */
const LIFT_DEFICIENCY = [0.8319, -0.1723];
const AGARD = {
  shape: "naca0012",
  mach: 0.6,
  reynolds: 4.8e6,
  alpha: 4.86,
  pitch: 2.44,
  reducedFrequency: 0.081,
  backend: "gpu",
} as const;
const NO_HARMONIC: Harmonic = { mean: NaN, amplitude: NaN, phase: NaN };

const harmonicOf = ({ averages }: Pick<Result, "averages">, name: "cl" | "cm"): Harmonic =>
  averages?.harmonics?.[name] ?? NO_HARMONIC;

/** The real and imaginary parts of each force, for a radian of pitch. */
function thinTheory(k: number): Record<"cl" | "cm", number[]> {
  const [f, g] = LIFT_DEFICIENCY;
  return {
    cl: [Math.PI * (2 * (f - g * k) - (k * k) / 2), Math.PI * (2 * (g + f * k) + k)],
    cm: [(3 * Math.PI * k * k) / 16, (-Math.PI * k) / 2],
  };
}

const sizeOf = (result: Result, name: "cl" | "cm"): number =>
  harmonicOf(result, name).amplitude / (RADIANS * THIN.pitch);

/** The moment does not depend on the wake, so it needs no long run. Scalar dissipation adds 4% to it at this Mach number. */
async function thinMoment(): Promise<Measure[]> {
  const period = Math.PI / THIN.reducedFrequency;
  const result = await solve({ ...THIN, scheme: "matrix", duration: 1.5 * period, timeStep: period / 32 });
  const { cm } = thinTheory(THIN.reducedFrequency);
  return [
    converged(result),
    within("size of CM, for a radian", sizeOf(result, "cm"), Math.hypot(...cm), 0.05),
  ];
}

async function theodorsen(): Promise<Measure[]> {
  const result = await solve(THIN);
  const theory = thinTheory(THIN.reducedFrequency);
  const [lift, moment] = (["cl", "cm"] as const).map((name) => {
    const { phase } = harmonicOf(result, name);
    const size = sizeOf(result, name);
    const [real, imaginary] = theory[name];
    const error = Math.hypot(
      size * Math.cos(RADIANS * phase) - real,
      size * Math.sin(RADIANS * phase) - imaginary,
    );
    console.log(`    ${name.toUpperCase()}: ${size.toFixed(3)} a radian, at ${phase.toFixed(1)} degrees`);
    return error / Math.hypot(...theory.cl);
  });
  return [
    converged(result),
    measure("error of CL, in size and phase together, as a share", lift, 0, 0.05),
    // The quarter chord has almost no moment, and thickness moves that point by some thousandths of a chord.
    measure("error of CM over CL, in chords", moment, 0, 0.005),
  ];
}

/** CFL3D's last period, which does not start where ours does, so its phase is taken from that of its angle. */
function peerLift(folder: string): Harmonic {
  const rows = numberRows(readFileSync(join(folder, "cfl3d_sa_last_cycle.csv"), "utf8").replaceAll(",", " "));
  const history = rows.map(([, alpha, cl]) => ({ cl, cd: 0, cm: alpha }));
  const averages = timeAverages(history, 1, { amplitude: AGARD.pitch, period: rows.length });
  const [lift, angle] = [harmonicOf({ averages }, "cl"), harmonicOf({ averages }, "cm")];
  return { ...lift, phase: lift.phase - angle.phase };
}

async function agard(dataDir: string): Promise<Measure[]> {
  const folder = join(dataDir, "unsteady/agard_ct3");
  const period = Math.PI / AGARD.reducedFrequency;
  const result = await solve({ ...AGARD, duration: 2.25 * period });
  // From the top of one stroke to the top of the next.
  const loop = result.history.filter(({ time = 0 }) => time > 1.249 * period);
  const turn = loop.length >> 1;
  const strokes = { falling: loop.slice(0, turn + 1).reverse(), rising: loop.slice(turn) };
  // Landon's points are an eighth of a period apart, from 5.95 degrees rising.
  const points = numberRows(readFileSync(join(folder, "alphaclcm_exp.dat"), "utf8"));
  const errorsIn = (name: "cl" | "cm", column: number): number[] =>
    points.map((point, n) => {
      const stroke = strokes[n >= 2 && n <= 5 ? "falling" : "rising"];
      const [angles, values] = (["alpha", name] as const).map((key) =>
        stroke.map((entry) => entry[key] ?? NaN),
      );
      return Math.abs(interpolate(angles, values, point[0]) - point[column]);
    });
  const [ours, theirs] = [harmonicOf(result, "cl"), peerLift(folder)];
  return [
    converged(result),
    ...errorsIn("cl", 1).map((error, n) =>
      measure(`difference from the tunnel's CL at ${points[n][0]} degrees`, error, 0, 0.06),
    ),
    measure("largest difference from the tunnel's CM", Math.max(...errorsIn("cm", 2)), 0, 0.012),
    within(
      `amplitude of CL, about a mean of ${ours.mean.toFixed(3)}`,
      ours.amplitude,
      theirs.amplitude,
      0.05,
    ),
    measure("phase of CL, in degrees", ours.phase, theirs.phase - 2, theirs.phase + 2),
  ];
}

export function pitchingChecks(dataDir: string): Check[] {
  return [
    { name: "Pitching: Theodorsen", quick: false, run: theodorsen },
    { name: "Pitching: Theodorsen's moment", quick: false, run: thinMoment },
    { name: "Pitching: AGARD case 3", quick: false, run: () => agard(dataDir) },
  ];
}
