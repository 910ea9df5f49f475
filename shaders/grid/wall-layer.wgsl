// See src/mesh/wall-layer.ts.
struct WallLayer { distance: f32, height: f32, intermittency: f32 }

var<storage, read> wallLayer: array<WallLayer>;
