import { extent, mean } from "d3-array";
import { swingOf, type CaseRecord } from "../solver/stopping/case-record.ts";

/** A force's mean, and its greatest value less its least. */
export interface Swing {
  mean: number;
  range: number;
}

/** How the forces moved over the last cycles of a run that found no steady state. They are not averages in time. */
export interface Oscillation {
  cycles: number;
  cl: Swing;
  cd: Swing;
  cm: Swing;
}

export function oscillationOf(record: CaseRecord): Oscillation | undefined {
  const readings = swingOf(record);
  if (!readings) return undefined;
  const swing = (name: "cl" | "cd" | "cm"): Swing => {
    const values = readings.map((reading) => reading[name]);
    const [least = 0, most = 0] = extent(values);
    return { mean: mean(values) ?? 0, range: most - least };
  };
  return { cycles: readings.length, cl: swing("cl"), cd: swing("cd"), cm: swing("cm") };
}
