// A change of the Spalart-Allmaras variable, held to what one update may take away.
fn limitedFall(variable: f32, change: f32) -> f32 { return max(change, -SA_LARGEST_FALL * (1 + abs(variable))); }
