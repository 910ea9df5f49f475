// Inviscid fluxes through walls, symmetry planes, inlets, exits and the far field.
#include "grid/neighbours"
#include "physics/wall"
#include "physics/motion"
#if PORTS
#include "physics/ports"
#endif

const TWO_PI = 6.283185307179586;

// The free stream plus a compressible point vortex (Thomas and Salas 1986), at the free stream's entropy and enthalpy.
fn outerFlow(index: i32) -> Flow {
  let velocity = freeStream();
#if THREE_D
  return flowOf(vector(0, velocity, 0));
#else
  let at = boundaryCentre(index).xy;
  let offAxis = at.y * velocity.x - at.x * velocity.y;
  let circulation = cases.conditions[caseIndex].circulation;
  let swirl = circulation * sqrt(abs(1 - dot(velocity, velocity))) / (TWO_PI * (dot(at, at) - offAxis * offAxis));
  let induced = select(Space(), swirl * Space(at.y, -at.x), circulation != 0);
  // The isentropic relations, to second order in the small loss of kinetic energy.
  let slowing = -dot(induced, velocity + 0.5 * induced);
  let gauge = slowing * (1 + 0.5 * slowing);
  let warming = (GAMMA - 1) * slowing;
  return flowOf(vector((GAMMA * gauge - warming) / (1 + warming), velocity + induced, gauge));
#endif
}

// Each acoustic wave comes from the side that it leaves, and tangential velocity and total enthalpy from
// upstream. Where a wake leaves, only the outer pressure is imposed, and under a supersonic stream not even that.
fn matchCharacteristics(inside: Flow, outer: Flow, waves: Waves, wake: bool) -> Flow {
  let outerSpeed = select(dot(outer.velocity, waves.normal), waves.normalSpeed, wake);
  let outgoing = inside.density * (waves.drift + waves.sound - cutoff() * waves.relativeSpeed);
  let incoming = inside.density * (waves.drift - waves.sound - cutoff() * waves.relativeSpeed);
  let wave = (inside.gauge - outer.gauge + incoming * (waves.normalSpeed - outerSpeed)) / (outgoing - incoming);
  var edge = vec2f(waves.normalSpeed + wave, inside.gauge - outgoing * wave);
  edge = select(edge, vec2f(waves.normalSpeed, inside.gauge), waves.drift >= waves.sound || (wake && dot(outer.velocity, outer.velocity) > 1));
  edge = select(edge, vec2f(outerSpeed, outer.gauge), waves.drift <= -waves.sound);

  let leaving = edge.x > waves.normalSpeed - waves.relativeSpeed || wake;
  let upstream = select(outer.velocity, inside.velocity, leaving);
  let enthalpy = select(outer.enthalpy, inside.enthalpy, leaving);
  let velocity = upstream + (edge.x - dot(upstream, waves.normal)) * waves.normal;
  let soundSquared = (GAMMA - 1) * (enthalpy - 0.5 * dot(velocity, velocity));
  let pressure = FREE_STREAM_PRESSURE + edge.y;
  let density = GAMMA * pressure / soundSquared;
  return Flow(density - 1, density, velocity, edge.y, pressure, soundSquared, enthalpy);
}

// The flux out of a cell through a boundary face whose normal points outward. A plane of symmetry extrapolates
// its pressure by the face's weight. On a coarse level it, like a wall, takes the pressure of the reflected
// wave, which matches upwinding.
fn boundaryFlux(kind: i32, index: i32, inside: Flow, second: Flow, face: Face) -> Vector {
#if PORTS
  if (kind == INLET || kind == EXIT) {
    let edge = portFlow(kind, inside, second, face.normal, face.weight);
    return centralFlux(edge, edge, face.normal) * face.area;
  }
#endif
  let waves = passing(face, wavesAt(inside.velocity, inside.soundSquared, face.normal));
  if (kind == FAR_FIELD || kind == OUTFLOW || kind == INLET) {
    let wake = VISCOUS && kind == OUTFLOW && (!MOVING || waves.relativeSpeed > 0);
    let edge = matchCharacteristics(inside, outerFlow(index), waves, wake);
    return fluxThrough(face, edge, edge);
  }
  let reflected = reflectedPressure(inside, waves.relativeSpeed);
  let mirrored = inside.gauge + face.weight * (inside.gauge - second.gauge);
  let pressure = select(mirrored, wallPressure(inside, second, face), kind == WALL);
  let gauge = select(pressure, reflected, call.coarse == 1);
  return vector(0, gauge * face.area * face.normal, select(0, (FREE_STREAM_PRESSURE + gauge) * face.area * faceSpeed(face), MOVING));
}
