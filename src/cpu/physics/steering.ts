import type { Triple } from "../../mesh/mesh.ts";
import { withComponent } from "../../mesh/metrics.ts";
import type { Conditions } from "../../solver/backend.ts";
import { LARGEST_TURN, LARGEST_SINE } from "../../solver/constants.ts";

/** The turn of the stream, in radians, that a lift calls for. */
export function turnFor({ turnGain, targetLift }: Conditions, lift: number): number {
  return limitedTurn(turnGain * (targetLift - lift));
}

export function limitedTurn(turn: number): number {
  return Math.min(LARGEST_TURN, Math.max(-LARGEST_TURN, turn));
}

/** The stream, turned by a small angle. `up` is the axis of lift. */
export function turned(stream: Triple, up: number, turn: number): Triple {
  const speed = Math.hypot(stream[0], stream[up]);
  const sine = Math.min(LARGEST_SINE, Math.max(-LARGEST_SINE, (stream[up] + turn * stream[0]) / speed));
  return withComponent([speed * Math.sqrt(1 - sine * sine), 0, 0], up, speed * sine);
}
