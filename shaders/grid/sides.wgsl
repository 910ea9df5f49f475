// The table of boundary faces: i-min, i-max, j-min and so on, each in the order of `sideFace`.

struct BoundaryFace {
  // The two cells across a cut, or a boundary code twice.
  beyond: vec2i,
  // The red-black colour of the nearer of them.
  colour: i32,
  centre: vec3f,
}

fn boundaryIndex(cells: vec3i, at: vec3i, direction: i32, upper: i32) -> i32 {
  let sizes = cells.yxx * cells.zzy;
  let starts = 2 * vec3i(0, sizes.x, sizes.x + sizes.y);
  let faces = at.yxx + cells.yxx * at.zzy;
  return starts[direction] + upper * sizes[direction] + faces[direction];
}
