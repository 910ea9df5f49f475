// One cell's row of the linear system for the change of the Spalart-Allmaras variable.
struct TurbulenceRow {
  // How strongly the neighbours below and above pull, in each direction.
  pulls: array<vec2f, 3>,
  // The diagonal entry and the residual.
  own: vec2f,
}
