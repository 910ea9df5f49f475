import { bisect, GAMMA, heating, pitotRatio, type Gas } from "./gas.ts";

/** Exact quasi-one-dimensional flow (Pulliam and Zingg 2014, section 3.3.1). */
export interface Nozzle {
  area(x: number): number;
  /** The area at which the entering flow would be sonic. */
  readonly criticalArea: number;
  readonly totalPressure: number;
  readonly totalDensity: number;
  /** In a choked nozzle, the flow is supersonic between these two places. */
  readonly choked?: { readonly throat: number; readonly shock: number };
}

const LARGEST_MACH = 100;

function machAt(areaRatio: number, supersonic: boolean): number {
  const excess = (mach: number): number =>
    ((2 * heating(mach)) / (GAMMA + 1)) ** ((GAMMA + 1) / (2 * (GAMMA - 1))) / mach - areaRatio;
  return supersonic ? bisect(excess, 1, LARGEST_MACH) : bisect(excess, 0, 1);
}

export function nozzleFlow(nozzle: Nozzle, x: number): Gas & { mach: number } {
  const { area, criticalArea, choked } = nozzle;
  let recovery = 1;
  if (choked && x > choked.shock) {
    const ahead = machAt(area(choked.shock) / criticalArea, true);
    recovery = pitotRatio(ahead) / heating(ahead) ** (GAMMA / (GAMMA - 1));
  }
  const supersonic = choked !== undefined && x > choked.throat && x <= choked.shock;
  const mach = machAt((area(x) * recovery) / criticalArea, supersonic);
  const pressure = (recovery * nozzle.totalPressure) / heating(mach) ** (GAMMA / (GAMMA - 1));
  const density = (recovery * nozzle.totalDensity) / heating(mach) ** (1 / (GAMMA - 1));
  return { mach, density, pressure, velocity: mach * Math.sqrt((GAMMA * pressure) / density) };
}
