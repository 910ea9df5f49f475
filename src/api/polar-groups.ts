import { range } from "d3-array";
import { casesThatFit, caseBytes } from "../gpu/capacity.ts";
import type { Session } from "./session.ts";

/** WebGPU does not say how much memory there is, so the cases of a group keep to what a small GPU can spare. */
const MOST_GROUP_BYTES = 2 ** 30;

function casesAtOnce({
  compute: { gpu },
  setup: {
    settings,
    levels: [{ cells }],
  },
}: Session): number {
  // The CPU has no dispatches to share, and one case at a time holds the least memory.
  if (!gpu) return 1;
  const affordable = Math.floor(MOST_GROUP_BYTES / caseBytes(settings.method, cells));
  return Math.max(1, Math.min(affordable, casesThatFit(gpu.device.limits, settings.method, cells)));
}

/** Splits points evenly into the fewest groups that can each be solved in the same dispatches. */
export function groupsOf(session: Session, indices: readonly number[]): number[][] {
  const count = Math.ceil(indices.length / casesAtOnce(session));
  const edge = (group: number): number => Math.round((group * indices.length) / count);
  return range(count).map((group) => indices.slice(edge(group), edge(group + 1)));
}
