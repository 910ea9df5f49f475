import { Boundary } from "../../mesh/mesh.ts";
import { Side } from "../../mesh/side-faces.ts";
import { FREE_STREAM_PRESSURE, GAMMA } from "../../solver/constants.ts";
import { wallExcess } from "../../solver/wall-excess.ts";
import { WIDTH, type AnyContext } from "../context.ts";
import { Face } from "./face.ts";
import { addCentralFlux, Flow, subtractSwept } from "./flow.ts";
import { Waves } from "./waves.ts";

const face = new Face();
const waves = new Waves(face);
const inner = new Flow();
const outer = new Flow();
const edge = new Flow();
const outerState = new Float64Array(WIDTH);
const edgeState = new Float64Array(WIDTH);

/**
 * Adds the inviscid flux out through a boundary face. A slip wall or a plane of symmetry extrapolates its
 * pressure by the face's weight. On a coarse level it takes that of the reflected wave instead, which matches upwinding.
 * So does a no-slip wall at vertices: one on a sharp edge has a single pressure, and would otherwise carry no load.
 */
export function addBoundaryFlux(
  context: AnyContext,
  cell: number,
  side: number,
  coarse: boolean,
  flux: Float64Array,
): void {
  const { cells, fields, conditions } = context;
  const kind = cells.neighbour(cell, side);
  face.load(cells, cell, side);
  inner.load(fields.state, WIDTH * cell);
  waves.atMean(inner, inner, conditions);
  if (kind === Boundary.farField || kind === Boundary.outflow || kind === Boundary.inlet) {
    loadOuterFlow(context, cell, side);
    const leaving = !cells.level.motion || waves.relativeSpeed > 0;
    matchCharacteristics(context.viscous && kind === Boundary.outflow && leaving);
    addCentralFlux(edge, edge, face, flux);
    subtractSwept(edge, edge, face, conditions.pitchRate, flux);
    return;
  }
  let pressure = inner.gauge;
  if (coarse || (cells.dual && context.viscous && kind === Boundary.wall)) {
    pressure += inner.density * Math.sqrt(conditions.cutoff * inner.soundSquared) * waves.relativeSpeed;
  } else if (kind === Boundary.symmetry || !context.viscous) {
    pressure += face.weight * (inner.gauge - fields.state[WIDTH * cells.inward(cell, side) + 4]);
    if (kind === Boundary.wall && side === Side.jMin && !cells.dual)
      pressure += wallExcess(cells.level, fields.state, cell, face.weight);
  }
  flux[1] += pressure * face.area * face.x;
  flux[2] += pressure * face.area * face.y;
  flux[3] += pressure * face.area * face.z;
  flux[4] += (FREE_STREAM_PRESSURE + pressure) * face.area * conditions.pitchRate * face.sweep;
}

/** The free stream plus a compressible point vortex (Thomas and Salas 1986), at the free stream's entropy and enthalpy. */
function loadOuterFlow({ cells, conditions }: AnyContext, cell: number, side: number): void {
  const { velocity, circulation } = conditions;
  const machSquared = velocity[0] ** 2 + velocity[1] ** 2 + velocity[2] ** 2;
  let du = 0;
  let dv = 0;
  if (circulation !== 0) {
    const x = cells.boundaryCentre(cell, side, 0);
    const y = cells.boundaryCentre(cell, side, 1);
    const distanceSquared = x * x + y * y - (y * velocity[0] - x * velocity[1]) ** 2;
    const swirl = (circulation * Math.sqrt(1 - machSquared)) / (2 * Math.PI * distanceSquared);
    du = swirl * y;
    dv = -swirl * x;
  }
  // The isentropic relations, to second order in the small loss of kinetic energy.
  const slowing = -(du * (velocity[0] + 0.5 * du) + dv * (velocity[1] + 0.5 * dv));
  outerState[4] = slowing * (1 + 0.5 * slowing);
  outerState[0] = (GAMMA * outerState[4] - (GAMMA - 1) * slowing) / (1 + (GAMMA - 1) * slowing);
  outerState[1] = velocity[0] + du;
  outerState[2] = velocity[1] + dv;
  outerState[3] = velocity[2];
  outer.load(outerState, 0);
}

/**
 * Each acoustic wave comes from the side that it leaves, and tangential velocity and total enthalpy from
 * upstream. Where a wake leaves, only the outer pressure is imposed, and under a supersonic stream not even that.
 */
function matchCharacteristics(wake: boolean): void {
  const { drift, sound, cutoff, normalSpeed, relativeSpeed } = waves;
  const outerSpeed = wake ? normalSpeed : outer.u * face.x + outer.v * face.y + outer.w * face.z;
  const outgoing = inner.density * (drift + sound - cutoff * relativeSpeed);
  const incoming = inner.density * (drift - sound - cutoff * relativeSpeed);
  const wave = (inner.gauge - outer.gauge + incoming * (normalSpeed - outerSpeed)) / (outgoing - incoming);
  let speed = normalSpeed + wave;
  let gauge = inner.gauge - outgoing * wave;
  if (drift >= sound || (wake && outer.u ** 2 + outer.v ** 2 + outer.w ** 2 > 1)) {
    speed = normalSpeed;
    gauge = inner.gauge;
  } else if (drift <= -sound) {
    speed = outerSpeed;
    gauge = outer.gauge;
  }
  const upstream = speed > normalSpeed - relativeSpeed || wake ? inner : outer;
  const change = speed - (upstream.u * face.x + upstream.v * face.y + upstream.w * face.z);
  edgeState[1] = upstream.u + change * face.x;
  edgeState[2] = upstream.v + change * face.y;
  edgeState[3] = upstream.w + change * face.z;
  edgeState[4] = gauge;
  const kinetic = 0.5 * (edgeState[1] ** 2 + edgeState[2] ** 2 + edgeState[3] ** 2);
  edgeState[0] = (GAMMA * (FREE_STREAM_PRESSURE + gauge)) / ((GAMMA - 1) * (upstream.enthalpy - kinetic)) - 1;
  edge.load(edgeState, 0);
}
