// Where a cell's slots lie in a memory field of acceleration. The one after the differences holds x.
#include "grid/site"

fn memoryAt(cell: i32, slot: i32) -> i32 { return caseIndex * (call.depth + 1) * call.finest + slot * call.level.count + cell; }
