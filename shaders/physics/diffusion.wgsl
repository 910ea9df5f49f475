// The viscous terms of one face.
#include "grid/faces"
#include "physics/flow"
#include "physics/gradient"
#include "physics/viscosity"

// The change along a face's span: to the neighbour, or to the boundary itself.
struct Difference { velocity: Space, temperature: f32 }

fn differenceTo(near: i32, own: Flow, other: Flow, normal: Space) -> Difference {
  var jump = Difference(other.velocity - own.velocity, warmingBetween(own, other));
  if (near == WALL) {
    let wallTemperature = cases.conditions[caseIndex].wallTemperature;
    jump = Difference(-own.velocity, select(0, wallTemperature - own.soundSquared, wallTemperature > 0));
  }
#if SYMMETRY_PLANES
  if (near == SYMMETRY) { jump.velocity = -dot(own.velocity, normal) * normal; }
#endif
  return jump;
}

// What QCR2000 adds to the strain on a face, for the eddy viscosity alone.
fn quadraticStrain(velocity: Tensor, normal: Space) -> Space {
  let strain = velocity + transpose(velocity);
  let rotation = velocity - transpose(velocity);
  let size = sqrt(trace(transpose(velocity) * velocity));
  return (strain * (rotation * normal) - rotation * (strain * normal)) * (QCR_WEIGHT / max(size, 1e-20));
}

// The same, where a wall may move.
fn differenceAcross(face: Face, near: i32, own: Flow, other: Flow) -> Difference {
  var jump = differenceTo(near, own, other, face.normal);
#if MOVING
  if (near == WALL) { jump.velocity += face.velocity; }
#endif
  return jump;
}

// The momentum and energy that stress and conduction bring into the cell. The face gradient is `mean`,
// corrected along the normal to match the jump across the face, which keeps the stencil compact.
fn viscousFlux(near: i32, own: Flow, other: Flow, face: Face, span: Span, mean: Gradient, eddy: f32) -> Vector {
  let jump = differenceAcross(face, near, own, other);
  let slope = face.normal * (span.conductance / face.area);
  let velocity = mean.velocity + tensorProduct(jump.velocity - mean.velocity * span.step, slope);
  let temperature = mean.temperature + (jump.temperature - dot(mean.temperature, span.step)) * slope;

  let share = select(1.0, 0.5, near >= 0);
  let molecular = molecularViscosity(own.soundSquared + share * jump.temperature);
  let strain = velocity * face.normal + face.normal * velocity - (2.0 / 3.0) * trace(velocity) * face.normal;
  var stress = (molecular + eddy) * strain;
  if (QUADRATIC) { stress += eddy * quadraticStrain(velocity, face.normal); }
  let conductivity = (molecular * (1 / PRANDTL) + eddy * (1 / TURBULENT_PRANDTL)) * (1 / (GAMMA - 1));
  let heat = dot(stress, own.velocity + share * jump.velocity) + conductivity * dot(temperature, face.normal);
  return vector(0, stress, heat) * face.area;
}
