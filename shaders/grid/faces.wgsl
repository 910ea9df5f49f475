// Face geometry, computed in f64 by the host. Viscous flows append the spans to each buffer, and a moving mesh its velocities.
#include "grid/face"
#include "grid/site"

#if ALONE
var<storage, read> facesI: array<vec4f>;
var<storage, read> facesJ: array<vec4f>;
#else
// A kernel that does the work of several has no binding to spare, so it takes both directions in one.
var<storage, read> faces: array<vec4f>;
#endif
#if THREE_D
var<storage, read> facesK: array<vec4f>;
#endif

fn faceRecord(direction: i32, index: i32) -> vec4f {
#if THREE_D
  if (direction == 2) { return facesK[index]; }
#endif
#if ALONE
  if (direction == 1) { return facesJ[index]; }
  return facesI[index];
#else
  return faces[direction * i32(arrayLength(&faces) / 2) + index];
#endif
}

fn faceIndex(site: Site, direction: i32, upper: i32) -> i32 {
  return site.node + upper * strideIn(call.level.cells + 1, direction);
}

// A face's record in one of the tables that follow the first.
fn laterRecord(site: Site, direction: i32, upper: i32, table: i32) -> vec4f {
  let nodes = call.level.cells + vec3i(1, 1, DIMENSION - 2);
  return faceRecord(direction, table * nodes.x * nodes.y * nodes.z + faceIndex(site, direction, upper));
}

// A face with its normal towards rising index.
fn faceAt(site: Site, direction: i32, upper: i32) -> Face {
  let record = faceRecord(direction, faceIndex(site, direction, upper));
  var velocity = Space();
#if MOVING
  velocity = cases.conditions[caseIndex].pitchRate * toSpace(laterRecord(site, direction, upper, 1 + i32(VISCOUS)).xyz);
#endif
#if THREE_D
  let area = length(record.xyz);
  return Face(record.xyz * (1 / area), area, record.w, velocity);
#else
  return Face(record.xy, record.z, record.w, velocity);
#endif
}

fn outwardFace(site: Site, direction: i32, upper: i32) -> Face {
  let face = faceAt(site, direction, upper);
  return Face(face.normal * f32(2 * upper - 1), face.area, face.weight, face.velocity);
}

fn outwardSpan(site: Site, direction: i32, upper: i32) -> Span {
  let record = laterRecord(site, direction, upper, 1);
  return Span(toSpace(record.xyz) * f32(2 * upper - 1), record.w);
}
