import { surfaceOf, wingResultOf } from "../results/result.ts";
import { pressuresIn, type Pressures } from "./outcome.ts";
import { wallFlow } from "../results/surface.ts";
import { conditionsOf } from "../solver/conditions.ts";
import type { Trial } from "./design-mesh.ts";

/** At the first design point. */
export function pressuresOf({ setup, flows: [{ point, unknowns }] }: Trial): Pressures[] {
  const faces = wallFlow(setup, unknowns[0], conditionsOf(point, setup.settings, 0));
  return pressuresIn({
    surface: surfaceOf(faces, setup.mesh.dimension),
    ...wingResultOf(setup, faces, point.alpha),
  });
}
