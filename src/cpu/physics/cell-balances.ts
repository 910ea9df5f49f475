import { Range } from "../../mesh/unstructured/links.ts";
import { clear, WIDTH } from "../context.ts";
import type { Vertices } from "../vertices.ts";
import { Face } from "./face.ts";
import { addCentralFlux, Flow } from "./flow.ts";

const face = new Face();
const corner = new Flow();
const flux = new Float64Array(WIDTH);

/** Adds to each vertex its share of the balances of its cells; see `withCellBalances`. */
export function addCellBalances(cells: Vertices, state: Float64Array, residual: Float64Array): void {
  for (let cell = 0; cell < cells.count; cell++) {
    clear(flux);
    for (let side = cells.sideAt(cell, Range.end); side < cells.sideAt(cell, Range.last); side++) {
      face.load(cells, cell, side);
      corner.load(state, WIDTH * cells.neighbour(cell, side));
      addCentralFlux(corner, corner, face, flux);
    }
    for (let n = 0; n < WIDTH; n++) residual[WIDTH * cell + n] += flux[n];
  }
}
