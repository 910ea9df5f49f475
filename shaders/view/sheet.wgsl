// Colours a sheet of nodes by its node values. Contours, the sonic line and the mesh are all level lines of
// interpolated values, so they need no geometry of their own. src/app/render/cpu-painter.ts is the twin.

struct Style {
  // Each column gives one coordinate of clip space.
  projection: mat3x4f,
  // The least x and height that are drawn, then the largest.
  window: vec4f,
  low: f32,
  high: f32,
  step: f32,
  pixelRatio: f32,
  // 1 or 0 for each of contours, the sonic line and the mesh.
  shown: vec3f,
}

@group(0) @binding(0) var<uniform> style: Style;
@group(0) @binding(1) var palette: texture_2d<f32>;

struct Varying {
  @builtin(position) position: vec4f,
  // The quantity, the Mach number, x and height.
  @location(0) values: vec4f,
  // The mesh's lines are where one of these is whole.
  @location(1) marks: vec3f,
}

@vertex
fn place(@location(0) position: vec3f, @location(1) values: vec2f, @location(2) marks: vec3f) -> Varying {
  return Varying(vec4f(vec4f(position, 1.0) * style.projection, 1.0), vec4f(values, position.xz), marks);
}

// How much of a pixel a line covers, given how far the value is from the line's and how fast it changes.
fn coverage(offset: f32, slope: f32, width: f32) -> f32 {
  return saturate(0.5 + 0.5 * width * style.pixelRatio - abs(offset) / max(slope, 1e-20));
}

// Lines at whole numbers. Where they crowd closer than the pixels they become an even tint, with no moire.
fn ruling(value: f32, slope: f32, width: f32) -> f32 {
  return mix(coverage(value - round(value), slope, width), 0.6, saturate(4.0 * slope - 1.0));
}

@fragment
fn shade(in: Varying) -> @location(0) vec4f {
  let across = dpdx(in.values);
  let down = dpdy(in.values);
  let slopes = sqrt(across * across + down * down);
  let value = in.values.x;
  let markSlopes = sqrt(dpdx(in.marks) * dpdx(in.marks) + dpdy(in.marks) * dpdy(in.marks));
  if (any(in.values.zw < style.window.xy) || any(in.values.zw > style.window.zw)) { discard; }

  let size = f32(textureDimensions(palette).x);
  let entry = clamp(size * (value - style.low) / (style.high - style.low), 0.0, size - 1.0);
  var colour = textureLoad(palette, vec2u(u32(entry), 0u), 0).rgb;

  let slope = slopes.x / style.step;
  let inside = value > style.low + 0.5 * style.step && value < style.high - 0.5 * style.step;
  let contour = select(0.0, ruling(value / style.step, slope, CONTOUR_WIDTH), inside && slope > LEAST_SLOPE);
  colour *= 1.0 - style.shown.x * CONTOUR_OPACITY * contour;

  var mesh = 0.0;
  for (var n = 0; n < 3; n++) { mesh = max(mesh, ruling(in.marks[n], markSlopes[n], MESH_WIDTH)); }
  let sonic = coverage(in.values.y - 1.0, slopes.y, SONIC_WIDTH);
  let white = max(style.shown.y * sonic, style.shown.z * MESH_OPACITY * mesh);
  return vec4f(mix(colour, vec3f(1.0), white), 1.0);
}
