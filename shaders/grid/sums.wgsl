// Pressure force and squared residual; friction force and pitching moment; and the count of impossible states.
alias Sums = mat3x4f;

// The axis of lift: y for a section, z for a wing.
const UP = DIMENSION - 1;
