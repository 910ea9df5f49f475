// Pressure force and squared residual; friction force and pitching moment; the count of impossible states;
// and the change that acceleration was offered.
alias Sums = mat4x4f;

// The axis of lift: y for a section, z for a wing.
const UP = DIMENSION - 1;
