// The ONERA M6 wing of Schmitt and Charpin (AGARD AR-138, 1979), in metres, with its trailing edge run out to a point.
import { toPolyline } from "../plane.ts";
import type { Section } from "../section.ts";
import { aroundChord } from "../stations.ts";
import { Surface } from "../surface.ts";
import { wingFromSections, type Wing } from "./wing.ts";

/** The name of the wing, and of its section as the `airfoil` of another wing. */
export const ONERA_M6 = "onera-m6";

const ROOT_CHORD = 0.81049;
const TIP_CHORD = 0.45591;
const HALF_SPAN = 1.1963;
const SWEEP = Math.PI / 6;

// Our least-squares fit, z = sqrt(x) (1 - x) B(2 sqrt(x) - 1), to the published streamwise ordinates, which end bluntly
// at 805.9 mm of the root chord. These are the Chebyshev coefficients of B; the largest error is 1.7e-5 chord.
const THICKNESS = [
  0.1402416, -0.0221947, 0.0146047, -0.0056642, -0.0043178, 0.0042826, -0.0022598, -0.0004464, 0.0004315,
  -0.001197, 0.0008089, 0.0002034, -0.0000275, 0.0003499, 0.0000913, -0.0000819, 0.0002412, -0.0001194,
  0.0000805,
];

export function isOneraM6(name: string): boolean {
  return name.toLowerCase().replace(/[\s_-]/g, "") === "oneram6";
}

export function oneraM6HalfThickness(x: number): number {
  const angle = Math.acos(2 * Math.sqrt(x) - 1);
  return Math.sqrt(x) * (1 - x) * THICKNESS.reduce((sum, term, n) => sum + term * Math.cos(n * angle), 0);
}

export function oneraM6Section(): Section {
  const surface = new Surface(toPolyline(aroundChord((x, side) => [x, side * oneraM6HalfThickness(x)])));
  return { name: "ONERA M6", surface, chord: 1, leadingEdge: [0, 0], trailingEdge: [1, 0], warnings: [] };
}

export function oneraM6(): Wing {
  const airfoil = oneraM6Section();
  return wingFromSections([
    { airfoil, leadingEdge: [0, 0, 0], chord: ROOT_CHORD, twist: 0 },
    { airfoil, leadingEdge: [HALF_SPAN * Math.tan(SWEEP), HALF_SPAN, 0], chord: TIP_CHORD, twist: 0 },
  ]);
}
