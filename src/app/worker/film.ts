import { FIELD_WIDTHS } from "../../solver/fields.ts";
import type { Moment } from "../messages.ts";
import type { LiveCase } from "./live-case.ts";
import { cutsOf } from "./report.ts";

/** What is kept of a time-accurate run, to be played back. */
const MOST = { moments: 400, bytes: 2 ** 28 };

/** Has the painter keep the flow after the step just taken, if it is one of those evenly spaced through the run. */
export async function recordMoment(live: LiveCase): Promise<Moment | undefined> {
  const { session, run, painter } = live;
  const { mesh, settings, levels } = session.setup;
  const { time } = settings.method;
  const [{ history, status }] = run.records;
  if (!time || status === "diverged" || history.length === 0) return undefined;
  const width = run.backend.kind === "gpu" ? Float32Array.BYTES_PER_ELEMENT : Float64Array.BYTES_PER_ELEMENT;
  const room = Math.floor(MOST.bytes / (width * FIELD_WIDTHS.state * levels[0].volumes.length));
  // Counted from the end, so that the last step is among them.
  if (room < 2 || (time.steps - history.length) % Math.ceil(time.steps / Math.min(MOST.moments, room)) !== 0)
    return undefined;
  await painter.record();
  live.filmed.push(history.length);
  const { cl, cd, cm, alpha } = history[history.length - 1];
  return {
    time: history.length * time.step,
    cl,
    cd,
    cm,
    alpha,
    wall: cutsOf(mesh, await session.wall(run, 0), live.scenery.skin),
  };
}
