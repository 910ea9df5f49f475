import type { Progress } from "../results/result.ts";
import { isInteractive, note, showStatus } from "./terminal.ts";

const REDRAW_MS = 80;
/** A log gets a line each time the cycle count doubles, and at least this often. */
const LOG_MS = 30_000;

function progressLine({ cycles, orders, cl, cd }: Progress): string {
  const forces = cl === null || cd === null ? "" : `  CL ${cl.toFixed(5)}  CD ${cd.toFixed(6)}`;
  return `Cycle ${String(cycles).padStart(4)}  ${orders.toFixed(2).padStart(5)} orders${forces}`;
}

/** One updating line on a terminal; sparse plain lines elsewhere. */
export function progressReporter(): (progress: Progress) => void {
  let last = { time: -Infinity, cycles: 0 };
  return (progress) => {
    const now = { time: performance.now(), cycles: progress.cycles };
    const due = isInteractive()
      ? now.time - last.time >= REDRAW_MS
      : now.cycles >= Math.max(1, 2 * last.cycles) || now.time - last.time >= LOG_MS;
    if (!due) return;
    (isInteractive() ? showStatus : note)(progressLine(progress));
    last = now;
  };
}
