// The derivatives of a flow's forces, as users get them.
import { mean } from "d3-array";
import { nodeIndex } from "../mesh/mesh.ts";
import { length3 } from "../mesh/metrics.ts";
import { wallOf } from "../mesh/wall.ts";
import type { ForceDerivatives } from "../results/gradient.ts";
import type { Level } from "../solver/levels.ts";
import type { Slopes } from "./adjoint/derivatives.ts";
import type { MeshMotion } from "./mesh-motion.ts";

export function forceDerivatives(
  { alpha, mach, shape, handles }: Slopes,
  motion: MeshMotion,
  level: Level,
): ForceDerivatives {
  const wall = wallOf(level);
  const areas = new Map<number, number>();
  for (const { nodes, side } of wall) {
    for (const node of nodes)
      areas.set(node, (areas.get(node) ?? 0) + length3(level.faces[side >> 1], nodes[0]) / nodes.length);
  }
  const densities = new Map<number, number>();
  motion.handles.forEach(({ feet: [[i, k]], outward }, n) => {
    const node = nodeIndex(level.cells, i, 0, k);
    if (outward)
      densities.set(
        node,
        (outward * handles[n] * motion.mesh.reference.chord) / (areas.get(node) ?? Infinity),
      );
  });
  return {
    alpha,
    mach,
    shape: [...shape],
    surface: wall.map(({ nodes }) => mean(nodes, (node) => densities.get(node)) ?? 0),
  };
}
