// Closes the newest sketch, finds the weights of the mix, and mixes the stream's angle and circulation with them.
#include "physics/mixer"
#include "physics/steering"

var<storage, read> columnSums: array<Sums>;

var<workgroup> latest: array<vec4f, SKETCH_BUCKETS>;
// The lower triangle of the inner products of the df, newest first, and then of f.
var<workgroup> products: array<array<f32, MOST_DEPTH + 1>, MOST_DEPTH + 1>;

// Solves the normal equations of `count` differences, and leaves the weights in the row of f.
fn solveProducts(count: i32) {
  for (var n = 0; n < count; n++) { products[n][n] = products[n][n] * (1 + MIX_REGULARISATION) + 1e-30; }
  for (var n = 0; n < count; n++) {
    for (var row = n + 1; row <= count; row++) {
      let factor = products[row][n] / products[n][n];
      for (var column = n + 1; column <= row; column++) { products[row][column] -= factor * products[column][n]; }
    }
  }
  for (var n = count - 1; n >= 0; n--) {
    for (var row = n + 1; row < count; row++) { products[count][n] -= products[row][n] * products[count][row]; }
    products[count][n] /= products[n][n];
  }
}

// Counts the cycles without progress, and says whether this one is to be plain.
fn rests(change: f32, carry: f32) -> bool {
  let books = &mixer[caseIndex];
  let least = carry * (*books).least;
  let afresh = carry == 0 || change < MIX_PROGRESS * least || (*books).idle + 1 >= MIX_PATIENCE + MIX_REST;
  (*books).least = select(least, change, afresh);
  (*books).idle = select((*books).idle + 1, 0, afresh);
  return (*books).idle >= MIX_PATIENCE;
}

@compute @workgroup_size(SKETCH_BUCKETS)
fn main(@builtin(global_invocation_id) id: vec3u) {
  enterCase(i32(id.z));
  let lane = i32(id.x);
  let books = &mixer[caseIndex];
  let conditions = cases.conditions[caseIndex];
  let open = (*books).open > 0;
  let newest = i32((*books).newest);
  let count = i32((*books).count) + i32(open);
  // The slot of the newest closed difference, plus the depth, so that older ones can be counted back from it.
  let first = newest + call.depth - i32(!open);
  let next = (first + 1) % call.depth;
  let carry = select(0, conditions.gain / (*books).gain, open);
  let turn = turnFor(conditions, conditions.lastLift);

  let columns = call.level.cells.x * call.level.cells.z;
  var f = vec4f();
  for (var column = lane; column < columns; column += SKETCH_BUCKETS) { f += columnSums[caseIndex * columns + column][0]; }
  f /= length(conditions.velocity) * sqrt(f32(call.level.count));
  f.z += select(0, turn, lane == 0);
  latest[lane] = f;
  if (open) { (*books).sketches[newest][lane] = carry * (*books).sketches[newest][lane] + f; }
  workgroupBarrier();
  storageBarrier();

  let row = i32((sqrt(8 * f32(lane) + 2) - 1) / 2);
  let column = lane - row * (row + 1) / 2;
  if (row <= count) {
    let slots = (first + call.depth - vec2i(row, column)) % call.depth;
    var sum = 0.0;
    for (var n = 0; n < SKETCH_BUCKETS; n++) {
      sum += dot(select((*books).sketches[slots.x][n], latest[n], row == count), select((*books).sketches[slots.y][n], latest[n], column == count));
    }
    products[row][column] = sum;
  }
  workgroupBarrier();
  storageBarrier();
  (*books).sketches[next][lane] = -f;
  if (lane != 0) { return; }

  let change = sqrt(products[count][count]);
  let worse = open && (*books).mixed > 0 && change > MIX_WORSE * carry * conditions.change;
  let plain = rests(change, carry);
  solveProducts(count);
  if (open) { (*books).stream[newest] = carry * (*books).stream[newest] + vec2f(turn, conditions.circulation - (*books).circulation); }
  var step = vec2f();
  for (var age = 0; age < call.depth; age++) {
    let slot = (first - age) % call.depth;
    // All of the newest difference leads back to the last cycle's own result.
    let weight = select(select(products[count][age], 0, plain || age >= count), f32(age == 0), worse);
    (*books).weights[slot] = weight;
    if (weight != 0) { step -= weight * (*books).stream[slot]; }
  }
  step.x = clamp(step.x, -LARGEST_TURN, LARGEST_TURN);
  if (conditions.turnGain > 0) { cases.conditions[caseIndex].velocity = turned(conditions.velocity, turn + step.x); }
  cases.conditions[caseIndex].circulation += step.y;
  cases.conditions[caseIndex].change = change;

  (*books).stream[next] = step;
  (*books).circulation = conditions.circulation + step.y;
  (*books).count = select(f32(min(count, call.depth - 1)), 0, worse);
  (*books).newest = f32(next);
  (*books).open = f32(!worse);
  (*books).mixed = f32(count > 0 && !plain);
  (*books).gain = conditions.gain;
  (*books).closing = select(-1, f32(newest), open);
  (*books).carry = carry;
}
