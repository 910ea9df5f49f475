// The flux balance round each vertex, viscous terms included. Each edge is worked from both ends, which agree.
#include SCHEME
#include "physics/balance"
#include "physics/bends"
#include "physics/boundary"
#if VISCOUS
#include "physics/diffusion"

var<storage, read> eddyViscosity: array<f32>;
#endif
#if SLOPED
var<storage, read> vertexSlopes: array<Slopes>;

fn slopesAt(slot: i32) -> Slopes { return vertexSlopes[slot]; }
#else
fn slopesAt(slot: i32) -> Slopes { return Slopes(); }
#endif
var<storage, read> state: array<Packed>;

fn edgeStencil(face: Face, step: Space, own: Flow, other: Flow, ours: Slopes, theirs: Slopes) -> Stencil {
  let across = jumpBetween(own, other);
  return Stencil(
    face, own, other, wavesBetween(own, other, face.normal),
    jumpBeyond(own, other, across, along(ours, step)), across, jumpBeyond(own, other, across, along(theirs, step)),
    vec2i(FAR_FIELD), own, other, Jump(),
  );
}

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  let slot = base + site.cell;
  let own = flowOf(unpack(state[slot]));
  let ours = slopesAt(slot);
  let vertex = vertices[site.cell];
#if VISCOUS
  let ownEddy = eddyViscosity[slot];
#endif
  var sum = Balance();
  for (var link = vertex.first; link < vertex.boundary; link++) {
    let near = links[link].near;
    let face = faceOf(link);
    let step = links[link].step;
    let other = flowOf(unpack(state[base + near]));
    let theirs = slopesAt(base + near);
    if (!CELL_VERTEX) { sum.convective += fluxThrough(face, own, other); }
    sum.dissipative += dissipativeFlux(edgeStencil(face, step, own, other, ours, theirs));
#if VISCOUS
    let mean = gradientFrom(0.5 * (ours[0] + theirs[0]), 0.5 * (ours[1] + theirs[1]));
    let eddy = 0.5 * (ownEddy + eddyViscosity[base + near]);
    sum.dissipative += viscousFlux(0, own, other, face, Span(step, links[link].conductance), mean, eddy);
#endif
  }
  for (var link = vertex.boundary; link < vertex.end; link++) {
    let second = flowOf(unpack(state[base + patchSecond(link)]));
    sum.convective += boundaryFlux(patchKind(link), link, own, second, faceOf(link));
#if VISCOUS
    sum.dissipative += viscousFlux(patchKind(link), own, own, faceOf(link), spanOf(link), Gradient(), 0);
#endif
  }
#if CELL_VERTEX
  for (var link = vertex.end; link < vertex.last; link++) {
    let corner = flowOf(unpack(state[base + links[link].near]));
    sum.convective += fluxThrough(faceOf(link), corner, corner);
  }
#endif
  storeBalance(slot, sum);
}
