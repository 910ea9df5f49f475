// The second half of `measure`: one workgroup adds up a case's columns in a fixed tree, which makes runs
// repeatable. It records the sums, then moves the far-field vortex and the CFL number on.
#include "physics/steering"

var<storage, read> columnSums: array<Sums>;
var<storage, read_write> history: array<Sums>;

const GROUP = 64;
var<workgroup> partial: array<Sums, GROUP>;

@compute @workgroup_size(GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  enterCase(i32(id.z));
  let lane = i32(id.x);
  let columns = call.level.cells.x * call.level.cells.z;
  var sums = Sums();
  for (var column = lane; column < columns; column += GROUP) { sums += columnSums[caseIndex * columns + column]; }
  partial[lane] = sums;
  workgroupBarrier();
  if (lane != 0) { return; }
  for (var other = 1; other < GROUP; other++) { sums += partial[other]; }

  let conditions = cases.conditions[caseIndex];
  sums[0].w = sqrt(sums[0].w / f32(call.level.count));
  sums[2] = vec4f(sums[2].x, conditions.velocity);
  sums[3].x = conditions.change;
  if (call.slot >= 0) { history[caseIndex * HISTORY_SLOTS + call.slot] = sums; }

  // Kutta-Joukowski: lift is density times speed times circulation.
  let force = sums[0].xyz + sums[1].xyz;
  let velocity = conditions.velocity;
  let liftTimesSpeed = velocity.x * force[UP] - velocity[UP] * force.x;
  cases.conditions[caseIndex].circulation = select(0, liftTimesSpeed / dot(velocity, velocity), conditions.vortex > 0);
  let lift = liftTimesSpeed / length(velocity);
  cases.conditions[caseIndex].lastLift = lift;
  if (call.still == 1) { return; }
  cases.conditions[caseIndex].cfl = min(conditions.cflLimit, CFL_GROWTH * conditions.cfl);
  if (conditions.turnGain == 0 || call.held == 1) { return; }
  let lead = STEERING_LEAD / (conditions.relaxation * conditions.relaxation);
  cases.conditions[caseIndex].velocity = turned(velocity, turnFor(conditions, lift + lead * (lift - conditions.lastLift)));
}
