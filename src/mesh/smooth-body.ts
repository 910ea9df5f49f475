import { Boundary } from "./mesh.ts";
import { length3, type Metrics } from "./metrics.ts";
import { Side } from "./side-faces.ts";

/** The cosine of the largest turn between neighbouring wall faces that is not a corner: 45 degrees. */
const LEAST_COSINE = Math.SQRT1_2;

/**
 * Whether the wall is a closed section with no corner, like a cylinder. No Kutta condition then fixes the
 * circulation of inviscid flow, and any that the iteration stirs up by being lopsided would stay.
 */
export function isSmoothBody({ dimension, cells: [ni], boundaries, faces }: Metrics): boolean {
  if (dimension !== 2 || boundaries[0][0] < 0) return false;
  return boundaries[Side.jMin].every((code, i) => {
    const next = (i + 1) % ni;
    const dot = faces[1][3 * i] * faces[1][3 * next] + faces[1][3 * i + 1] * faces[1][3 * next + 1];
    return code === Boundary.wall && dot > LEAST_COSINE * length3(faces[1], i) * length3(faces[1], next);
  });
}
