import { bisect, GAMMA, type Gas } from "./gas.ts";

type GasAtRest = Omit<Gas, "velocity">;

/** The exact flow after a diaphragm bursts (Pulliam and Zingg 2014, section 3.3.2). */
export interface ShockTube {
  /** The speeds of the fan's two ends, the contact surface and the shock. */
  readonly speeds: { head: number; tail: number; contact: number; shock: number };
  /** The gas at `speed`: the distance from the diaphragm over the time. */
  at(speed: number): Gas;
}

/** The left gas has the higher pressure. */
export function shockTube(left: GasAtRest, right: GasAtRest): ShockTube {
  if (!(left.pressure > right.pressure)) throw new RangeError("The left gas must have the higher pressure");
  const [leftSound, rightSound] = [left, right].map(({ density, pressure }) =>
    Math.sqrt((GAMMA * pressure) / density),
  );
  const a = (GAMMA + 1) / (GAMMA - 1);
  const behindFan = (jump: number): number =>
    ((2 * leftSound) / (GAMMA - 1)) *
    (1 - ((jump * right.pressure) / left.pressure) ** ((GAMMA - 1) / (2 * GAMMA)));
  const behindShock = (jump: number): number =>
    (rightSound * Math.sqrt(2 / (GAMMA * (GAMMA - 1))) * (jump - 1)) / Math.sqrt(1 + a * jump);
  const jump = bisect((guess) => behindShock(guess) - behindFan(guess), 1, left.pressure / right.pressure);
  const velocity = behindFan(jump);
  const speeds = {
    head: -leftSound,
    tail: 0.5 * (GAMMA + 1) * velocity - leftSound,
    contact: velocity,
    shock: ((jump - 1) * rightSound ** 2) / (GAMMA * velocity),
  };
  return {
    speeds,
    at(speed) {
      if (speed > speeds.shock) return { ...right, velocity: 0 };
      if (speed > speeds.contact)
        return {
          density: (right.density * (1 + a * jump)) / (a + jump),
          velocity,
          pressure: jump * right.pressure,
        };
      const ray = Math.min(Math.max(speed, speeds.head), speeds.tail);
      const gasSpeed = (2 * (ray + leftSound)) / (GAMMA + 1);
      const expansion = ((gasSpeed - ray) / leftSound) ** (2 / (GAMMA - 1));
      return {
        density: left.density * expansion,
        velocity: gasSpeed,
        pressure: left.pressure * expansion ** GAMMA,
      };
    },
  };
}
