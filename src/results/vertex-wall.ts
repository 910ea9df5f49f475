// The wall of an unstructured mesh, whose flow is held at its vertices.
import { mean } from "d3-array";
import type { DualSetup } from "../case/dual-setup.ts";
import { findBase } from "../mesh/base-faces.ts";
import { Boundary, dot, type Triple } from "../mesh/mesh.ts";
import { centroid, edgeVector, faceArea } from "../mesh/unstructured/measures.ts";
import { stripsOf } from "../mesh/wall.ts";
import type { Conditions } from "../solver/backend.ts";
import { wallFriction } from "../solver/dual/wall-flow.ts";
import { FIELD_WIDTHS } from "../solver/fields.ts";
import { stantonScale, type WallFlow } from "./surface.ts";

/** The face before which the flow parts: the one of highest pressure among those where the shear turns forward. */
function stagnationFace(strip: readonly { cp: number; along: number }[]): number {
  let found = 0;
  for (let n = 1; n < strip.length; n++)
    if (strip[n - 1].along < 0 && strip[n].along >= 0 && (found === 0 || strip[n].cp > strip[found].cp))
      found = n;
  return found;
}

/** The wall faces in the mesh's order, with the pressure and shear that the forces were summed from. Each element is a strip. */
export function vertexWallFlow(
  { mesh, levels: [level] }: DualSetup,
  state: Float64Array,
  conditions: Conditions,
): WallFlow[] {
  const { dimension, reference } = mesh;
  const dynamicPressure = 0.5 * dot(conditions.velocity, conditions.velocity);
  const friction = conditions.viscosity > 0 ? wallFriction(level, state, conditions) : undefined;
  const scale = stantonScale(conditions);
  const faces = mesh.boundary
    .filter(({ kind }) => kind === Boundary.wall)
    .map(({ vertices: nodes, element, base }, n) => {
      const [x, y, z] = faceArea(mesh, nodes).map((part) => -part / reference.chord ** (dimension - 1));
      const nodeCp = nodes.map((vertex) => state[FIELD_WIDTHS.state * vertex + 4] / dynamicPressure);
      const { shear = [0, 0, 0] as Triple, yPlus = 0, heating = 0, push = 0 } = friction?.[n] ?? {};
      return {
        k: element,
        element,
        nodes,
        centre: centroid(mesh, nodes),
        area: [x, y, z] as Triple,
        base,
        cp: (mean(nodeCp) ?? 0) + push,
        nodeCp,
        shear,
        yPlus,
        along: dot(shear, edgeVector(mesh, nodes[0], nodes[1])),
        ...(scale && { stanton: heating / scale }),
      };
    });
  return stripsOf(faces).flatMap((strip) => {
    const closed = dimension === 2 && strip[0].nodes[0] === strip[strip.length - 1].nodes[1];
    const onBase = new Set(closed && strip[0].base === undefined ? findBase(mesh, strip) : []);
    const stagnation = closed ? stagnationFace(strip) : 0;
    // An open wall is met at its upstream end.
    const forward =
      closed || edgeVector(mesh, strip[0].nodes[0], strip[strip.length - 1].nodes[1])[0] > 0 ? 1 : -1;
    return strip.map((face, i): WallFlow => {
      const { along, base = onBase.has(face), ...rest } = face;
      const way = i < stagnation ? -1 : forward;
      const size = Math.hypot(...face.shear);
      return { ...rest, i, base, way, ...(friction && { cf: along * way < 0 ? -size : size }) };
    });
  });
}
