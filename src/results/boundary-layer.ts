import { sum } from "d3-array";
import type { Setup } from "../case/setup.ts";
import {
  bySurface,
  extentAhead,
  valueAt,
  wallStrips,
  type Extent,
  type WallStrip,
} from "../mesh/wall-strips.ts";
import type { WallFace } from "../mesh/wall.ts";
import type { Conditions } from "../solver/backend.ts";
import { plainShape } from "../solver/layer/edge.ts";
import type { Fronts } from "../solver/layer/fronts.ts";
import { BRIDGE, marchLaminar } from "../solver/layer/march.ts";
import { sidesOf, type WallStation } from "../solver/layer/sides.ts";
import { MODELS } from "../solver/models/index.ts";
import type { ViscousValues, WallFlow } from "./surface.ts";

/** Where each surface turns turbulent, in local chords: 0 if it is so from the nose, and 1 if it stays laminar. */
export interface TransitionPoints {
  upper: number;
  lower: number;
}

/** One strip's boundary layer, from the stagnation point each way. */
export interface StripLayer {
  readonly strip: WallStrip;
  readonly sides: readonly (readonly WallStation[])[];
  /** Where it is laminar, and where it has no eddy viscosity yet. */
  readonly laminar: Extent;
  readonly untouched: Extent;
}

/** The march gives the shape better than a profile does, until it leaves the wall's own pressure to bridge a bubble. */
const isTrusted = ({ shape }: { shape: number }): boolean => shape < BRIDGE.shape;

const NO_LAYER = { displacementThickness: 0, momentumThickness: 0, shapeFactor: 0, amplification: 0 };

function extentsOf(
  { settings }: Setup,
  strip: WallStrip,
  k: number,
  fronts?: Fronts,
): Pick<StripLayer, "laminar" | "untouched"> {
  const pair = fronts?.strips[k];
  if (pair) return { laminar: [pair[0].at, pair[1].at], untouched: [pair[0].start, pair[1].start] };
  const usual = MODELS[settings.method.model].turbulent ? 0 : Infinity;
  return { laminar: extentAhead(strip, settings.trips ?? [usual, usual]), untouched: [Infinity, -Infinity] };
}

export function stripLayers(
  setup: Setup,
  state: Float64Array,
  conditions: Conditions,
  fronts?: Fronts,
): StripLayer[] {
  return wallStrips(setup.mesh).map((strip, k) => ({
    strip,
    sides: sidesOf(setup.levels[0], state, strip, conditions),
    ...extentsOf(setup, strip, k, fronts),
  }));
}

function valuesAlong(
  side: readonly WallStation[],
  { laminar, untouched }: StripLayer,
  way: number,
  chord: number,
): ViscousValues<number>[] {
  const front = laminar[(1 + way) / 2];
  const behind = side.findIndex(({ length }) => way * (length - front) > 0);
  // The march looks ahead of itself, so it is given the whole side.
  const marched = marchLaminar(side, Infinity, behind < 0 ? side.length : behind + 1);
  const last = valueAt(
    marched.map((_, n) => way * side[n].length),
    marched.map(({ amplification }) => amplification),
    way * front,
  );
  return side.map(({ length, profile, machSquared }, n) => {
    const layer =
      untouched[0] < length && length < untouched[1] && marched[n] && isTrusted(marched[n])
        ? marched[n]
        : undefined;
    const momentum = layer?.thickness ?? profile.momentumThickness;
    const displacement = layer
      ? momentum * plainShape(layer.shape, machSquared)
      : profile.displacementThickness;
    return {
      displacementThickness: chord * displacement,
      momentumThickness: chord * momentum,
      shapeFactor: momentum > 0 ? displacement / momentum : 0,
      amplification: Math.min(last, marched[n]?.amplification ?? last),
    };
  });
}

/** Adds the thicknesses, shape factor and amplification to the wall's faces. A base has zeros. */
export function withLayers(
  faces: readonly (WallFlow & WallFace)[],
  layers: readonly StripLayer[],
  chord: number,
): WallFlow[] {
  const byCell = new Map<number, ViscousValues<number>>();
  for (const layer of layers) {
    layer.sides.forEach((side, end) => {
      const values = side.length > 0 ? valuesAlong(side, layer, 2 * end - 1, chord) : [];
      values.forEach((value, n) => byCell.set(layer.strip.faces[side[n].place].cell, value));
    });
  }
  return faces.map((face) => ({ ...face, ...(byCell.get(face.cell) ?? NO_LAYER) }));
}

export function transitionOn({ strip, laminar }: Pick<StripLayer, "strip" | "laminar">): TransitionPoints {
  const [upper, lower] = bySurface(strip, laminar).map((length) =>
    valueAt(strip.lengths, strip.chordwise, length),
  );
  return { upper, lower };
}

/** On a wing, the means over its planform. */
export function meanTransition(layers: readonly StripLayer[]): TransitionPoints {
  const weigh = (value: (layer: StripLayer) => number): number =>
    sum(layers, (layer) => value(layer) * layer.strip.chord * layer.strip.width);
  const mean = (name: keyof TransitionPoints): number =>
    layers.length === 1
      ? transitionOn(layers[0])[name]
      : weigh((layer) => transitionOn(layer)[name]) / weigh(() => 1);
  return { upper: mean("upper"), lower: mean("lower") };
}
