import { FREE_STREAM_PRESSURE } from "../../solver/constants.ts";
import { RAREFIED_BELOW, TVD_WEIGHT, VACUUM_SENSOR } from "../../solver/scheme-constants.ts";
import type { Switches } from "../../solver/schemes.ts";
import { WIDTH } from "../context.ts";
import type { Sensor } from "../physics/stencil.ts";

/** The second difference of a positive quantity over its sum, from its value and the differences on either side. */
function relativeBend(value: number, below: number, above: number): number {
  const bend = above - below;
  return Math.abs(bend) / (4 * value + bend);
}

/** Swanson and Turkel 1992, equation 6.5. It is 1 at any extremum when `weight` is 0. */
export function tvdSwitch(pressure: number, below: number, above: number, weight = TVD_WEIGHT): number {
  const bend = above - below;
  return (
    Math.abs(bend) / ((1 - weight) * (Math.abs(below) + Math.abs(above)) + weight * (4 * pressure + bend))
  );
}

/** Jameson, Schmidt and Turkel 1981. */
const pressure: Sensor = ({ left, right, behind, across, ahead }) =>
  Math.max(
    relativeBend(left.pressure, behind[WIDTH], across[WIDTH]),
    relativeBend(right.pressure, across[WIDTH], ahead[WIDTH]),
  );

/** Half the switch is the coefficient of first differences, which reaches that of upwinding at a strong shock. */
const tvd: Sensor = ({ left, right, behind, across, ahead }) =>
  0.5 *
  Math.max(
    tvdSwitch(left.pressure, behind[WIDTH], across[WIDTH]),
    tvdSwitch(right.pressure, across[WIDTH], ahead[WIDTH]),
  );

/** Temperature shows the contact surfaces that pressure does not (Yoon, Jameson and Kwak 1995). */
const pressureTemperature: Sensor = (stencil) => {
  stencil.loadFarCells();
  const { left, right, farLeft, farRight, outer } = stencil;
  const across = right.soundSquared - left.soundSquared;
  const behind = outer[0] >= 0 ? left.soundSquared - farLeft.soundSquared : across;
  const ahead = outer[1] >= 0 ? farRight.soundSquared - right.soundSquared : across;
  return Math.max(
    pressure(stencil),
    relativeBend(left.soundSquared, behind, across),
    relativeBend(right.soundSquared, across, ahead),
  );
};

/** The TVD switch, and a term that grows towards vacuum, where the wake of a blunt body would never settle. */
const highSpeed: Sensor = (stencil) => {
  const mean = 0.5 * (stencil.left.pressure + stencil.right.pressure);
  return tvd(stencil) + VACUUM_SENSOR * Math.max(0, 1 - mean / (RAREFIED_BELOW * FREE_STREAM_PRESSURE)) ** 2;
};

export const CPU_SENSORS: Record<Switches["sensor"], Sensor> = {
  pressure,
  tvd,
  "pressure-temperature": pressureTemperature,
  "high-speed": highSpeed,
};
