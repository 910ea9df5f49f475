// The inverse pivot blocks of the line solves, by columns.
#include "physics/block"

var<storage, read_write> factors: array<array<Packed, EQUATIONS>>;

fn factorAt(slot: i32) -> Block {
  let stored = factors[slot];
  return Block(
    unpack(stored[0]), unpack(stored[1]), unpack(stored[2]), unpack(stored[3]),
#if THREE_D
    unpack(stored[4]),
#endif
  );
}

fn storeFactor(slot: i32, block: Block) {
  factors[slot] = array(
    pack(block[0]), pack(block[1]), pack(block[2]), pack(block[3]),
#if THREE_D
    pack(block[4]),
#endif
  );
}
