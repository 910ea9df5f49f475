#include "grid/site"

// Sutherland's law.
fn molecularViscosity(temperature: f32) -> f32 {
  let sutherland = cases.conditions[caseIndex].sutherland;
  let ratio = temperature * sqrt(temperature) * (1 + sutherland) / (temperature + sutherland);
  return cases.conditions[caseIndex].viscosity * ratio;
}
