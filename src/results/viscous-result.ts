import { least } from "d3-array";
import type { Setup } from "../case/setup.ts";
import { stripsOf } from "../mesh/wall.ts";
import { meanTransition, transitionOn, type StripLayer, type TransitionPoints } from "./boundary-layer.ts";
import { DEFAULT_PROFILES, profilesOn, type VelocityProfile } from "./profiles.ts";
import { findSeparations, type Separation } from "./separation.ts";
import type { WallFlow } from "./surface.ts";
import { DEFAULT_STATIONS } from "./wing-cut.ts";

/** What viscous flow adds to a result, unless its run diverged. */
export interface ViscousResult {
  /** The largest y+ of a wall cell's centre. */
  yPlus: number;
  separation: Separation[];
  /** On a wing, the means over its planform. */
  transition: TransitionPoints;
  /** On a wing, those of each strip. y is in the shape's units. */
  transitionLine?: (TransitionPoints & { y: number })[];
  /** One on each surface for each of the `profiles`, and on a wing for each of the `stations`. */
  profiles: VelocityProfile[];
}

/** Past this the first cell has left the viscous sublayer's linear part, and friction suffers. */
const LARGEST_Y_PLUS = 2.5;

/** What the wall alone shows. */
export function wallFindings(
  faces: readonly WallFlow[],
  dimension: 2 | 3,
): Pick<ViscousResult, "yPlus" | "separation"> {
  // Wall units mean nothing in the dead air on a base.
  const sides = faces.filter(({ base }) => !base);
  const several = faces.some(({ element }) => element);
  return {
    yPlus: sides.reduce((largest, face) => Math.max(largest, face.yPlus), 0),
    separation: stripsOf(sides).flatMap((strip) =>
      findSeparations(strip, dimension).map((found) =>
        several ? { ...found, element: strip[0].element } : found,
      ),
    ),
  };
}

export function yPlusWarnings(yPlus = 0): string[] {
  const warning = `The first cell reaches y+ = ${yPlus.toFixed(1)}, too far out for accurate friction. Use a wall spacing ${Math.ceil(yPlus)} times smaller.`;
  return yPlus > LARGEST_Y_PLUS ? [warning] : [];
}

/** The strips nearest to some shares of the half span, each once. */
function nearestLayers(layers: readonly StripLayer[], stations: readonly number[]): StripLayer[] {
  const [inner, outer] = [layers[0].strip, layers[layers.length - 1].strip];
  const [root, tip] = [inner.span - inner.width / 2, outer.span + outer.width / 2];
  const nearest = (station: number): StripLayer | undefined =>
    least(layers, ({ strip }) => Math.abs(strip.span - root - station * (tip - root)));
  return [...new Set(stations.flatMap((station) => nearest(station) ?? []))];
}

export function viscousResultOf(
  { mesh, options }: Setup,
  faces: readonly WallFlow[],
  layers: readonly StripLayer[],
): ViscousResult {
  const { chord } = mesh.reference;
  const { stations = DEFAULT_STATIONS, profiles = DEFAULT_PROFILES } = options;
  return {
    ...wallFindings(faces, mesh.dimension),
    transition: meanTransition(layers),
    ...(mesh.dimension === 3 && {
      transitionLine: layers.map((layer) => ({ y: chord * layer.strip.span, ...transitionOn(layer) })),
    }),
    profiles: nearestLayers(layers, stations).flatMap((layer) => profilesOn(layer, profiles, chord)),
  };
}
