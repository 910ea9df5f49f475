#include "physics/frozen"

// The faster of the diffusion of momentum and of heat, between two cells.
fn diffusivity(own: Frozen, other: Frozen) -> f32 {
  return (GAMMA / PRANDTL) * (own.viscosity + other.viscosity) / (own.density + other.density);
}
