import type { WallFace } from "../../mesh/wall.ts";
import type { Sample } from "../../solver/backend.ts";
import { clear, WIDTH, type AnyContext } from "../context.ts";
import { addBoundaryFlux } from "./boundary.ts";
import { Diffusion } from "./diffusion.ts";

export type Load = Pick<Sample, "pressureForce" | "frictionForce" | "moment">;

const diffusion = new Diffusion();
const flux = new Float64Array(WIDTH);

/** The forces on some faces of the wall, and their moment. */
export function loadOn(context: AnyContext, faces: readonly Pick<WallFace, "cell" | "side">[]): Load {
  const { cells } = context;
  const up = cells.level.dimension - 1;
  const pressureForce: [number, number, number] = [0, 0, 0];
  const frictionForce: [number, number, number] = [0, 0, 0];
  let moment = 0;
  for (const { cell, side } of faces) {
    clear(flux);
    addBoundaryFlux(context, cell, side, false, flux);
    if (context.viscous) diffusion.loadFlux(context, cell, side, true);
    for (let axis = 0; axis < 3; axis++) {
      const friction = context.viscous ? -diffusion.flux[1 + axis] : 0;
      pressureForce[axis] += flux[1 + axis];
      frictionForce[axis] += friction;
      flux[1 + axis] += friction;
    }
    moment +=
      cells.boundaryCentre(cell, side, up) * flux[1] - cells.boundaryCentre(cell, side, 0) * flux[1 + up];
  }
  return { pressureForce, frictionForce, moment };
}
