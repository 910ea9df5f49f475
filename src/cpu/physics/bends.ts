import { GAMMA } from "../../solver/constants.ts";
import { FIELD_WIDTHS } from "../../solver/fields.ts";
import { WIDTH } from "../context.ts";
import type { Face } from "./face.ts";
import type { Flow } from "./flow.ts";

const bend = new Float64Array(WIDTH);

/** Writes the change of temperature, velocity and pressure from one flow to another, in the order of a state. */
export function primitiveJump(from: Flow, to: Flow, jump: Float64Array): void {
  jump[0] = to.soundSquared - from.soundSquared;
  jump[1] = to.u - from.u;
  jump[2] = to.v - from.v;
  jump[3] = to.w - from.w;
  jump[4] = to.gauge - from.gauge;
}

/**
 * Writes the jump beyond one end of an edge: that to a point in line which would give the end its slope by central
 * differences. On a regular mesh that point is the next vertex, and in a linear field the jump is the one `across`.
 */
export function jumpBeyond(
  { face, left, right, across }: { face: Face; left: Flow; right: Flow; across: Float64Array },
  slopes: Float64Array,
  end: number,
  jump: Float64Array,
): void {
  primitiveJump(left, right, bend);
  for (let n = 0, at = FIELD_WIDTHS.vertexSlopes * end; n < WIDTH; n++, at++) {
    const along =
      slopes[at] * face.span[0] + slopes[at + WIDTH] * face.span[1] + slopes[at + 2 * WIDTH] * face.span[2];
    bend[n] = 2 * (along - bend[n]);
  }
  const density = 0.5 * (left.density + right.density);
  const [u, v, w] = [0.5 * (left.u + right.u), 0.5 * (left.v + right.v), 0.5 * (left.w + right.w)];
  const mass = (GAMMA * bend[4] - density * bend[0]) / (0.5 * (left.soundSquared + right.soundSquared));
  const work = density * (u * bend[1] + v * bend[2] + w * bend[3]) + 0.5 * (u * u + v * v + w * w) * mass;
  jump[0] = across[0] + mass;
  jump[1] = across[1] + density * bend[1] + u * mass;
  jump[2] = across[2] + density * bend[2] + v * mass;
  jump[3] = across[3] + density * bend[3] + w * mass;
  jump[4] = across[4] + bend[4] / (GAMMA - 1) + work;
  // A larger bend would make the sum of pressures that a sensor divides by negative.
  const most = 2 * Math.min(left.pressure, right.pressure);
  jump[WIDTH] = across[WIDTH] + Math.max(-most, Math.min(most, bend[4]));
}
