import type { DualSetup } from "../case/dual-setup.ts";
import { stripsOf } from "../mesh/wall.ts";
import type { WallFlow } from "./surface.ts";

/** The share of one body in the coefficients. It has the reference lengths and moment centre of the whole. */
export interface ElementForces {
  name: string;
  cl: number;
  cd: number;
  cm: number;
}

/** `alpha` is in degrees. */
export function elementForces(
  { mesh, settings }: DualSetup,
  faces: readonly WallFlow[],
  alpha: number,
): ElementForces[] {
  const { chord, quarterChord } = mesh.reference;
  const up = mesh.dimension - 1;
  const [cos, sin] = [Math.cos((alpha * Math.PI) / 180), Math.sin((alpha * Math.PI) / 180)];
  return stripsOf(faces).map((strip, element) => {
    let [axial, normal, cm] = [0, 0, 0];
    for (const { area, cp, shear, centre } of strip) {
      const force = (axis: number): number =>
        (shear[axis] * Math.hypot(...area) - cp * area[axis]) / settings.area;
      const arm = (axis: number): number =>
        (centre[axis] - quarterChord[axis]) / chord - settings.momentCentre[axis];
      axial += force(0);
      normal += force(up);
      cm += arm(up) * force(0) - arm(0) * force(up);
    }
    return {
      name: mesh.elements[element],
      cl: normal * cos - axial * sin,
      cd: axial * cos + normal * sin,
      cm,
    };
  });
}
