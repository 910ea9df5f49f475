import { Range } from "../../mesh/unstructured/links.ts";
import { WIDTH, type DualKernel } from "../context.ts";
import { Face } from "../physics/face.ts";
import { Flow } from "../physics/flow.ts";
import { storeFrozen } from "../physics/frozen.ts";
import { Waves } from "../physics/waves.ts";

const flow = new Flow();
const face = new Face();
const waves = new Waves(face);

/** Starts an implicit step. The slopes are stale by now, so first differences stand in for the shock sensor. */
export const freeze: DualKernel<"freeze"> = (context, call) => {
  const { cells, conditions } = context;
  const { state, start } = context.fields;
  start.set(state);
  for (let cell = 0; cell < cells.count; cell++) {
    flow.load(state, WIDTH * cell);
    let [sensor, radii] = [0, 0];
    for (let side = 0; side < cells.sidesOf(cell); side++) {
      face.load(cells, cell, side);
      waves.atMean(flow, flow, conditions);
      const weight = side < cells.sideAt(cell, Range.beside) ? call.normalWeight : 1;
      radii += 0.5 * weight * waves.spectralRadius * face.area;
      const near = cells.neighbour(cell, side);
      const rise = near >= 0 ? state[WIDTH * near + 4] - flow.gauge : 0;
      sensor = Math.max(sensor, Math.abs(rise) / (4 * flow.pressure + rise));
    }
    storeFrozen(context, call, cell, flow, sensor, radii);
  }
};
