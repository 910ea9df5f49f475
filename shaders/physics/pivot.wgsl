// The steps of a line's block Thomas factorisation: pivot = diagonal - lower (previous pivot)^-1 upper.
#include "grid/neighbours"
#include "physics/factors"
#include "physics/jacobian"

struct Side { link: Link, other: Frozen }

fn addSide(block: ptr<function, Block>, site: Site, own: Frozen, direction: i32, upper: i32) -> Side {
  let near = neighbour(site, direction, upper);
  let other = frozenAt(slotOf(site, near));
  let link = linkAt(site, direction, upper, own, other, near >= 0);
  addFace(block, link, own, near);
  return Side(link, other);
}

fn subtractCarried(block: ptr<function, Block>, back: Side, carried: Block) {
  (*block)[0] -= coupling(back.link, back.other, carried[0]);
  (*block)[1] -= coupling(back.link, back.other, carried[1]);
  (*block)[2] -= coupling(back.link, back.other, carried[2]);
  (*block)[3] -= coupling(back.link, back.other, carried[3]);
#if THREE_D
  (*block)[4] -= coupling(back.link, back.other, carried[4]);
#endif
}

fn carriedColumn(inverse: Block, on: Side, n: i32) -> Vector {
  return product(inverse, coupling(on.link, on.other, withComponent(Vector(), n, 1)));
}

// The inverse pivot times the upper block.
fn carriedOn(inverse: Block, on: Side) -> Block {
  return Block(
    carriedColumn(inverse, on, 0), carriedColumn(inverse, on, 1), carriedColumn(inverse, on, 2), carriedColumn(inverse, on, 3),
#if THREE_D
    carriedColumn(inverse, on, 4),
#endif
  );
}
