// Small analytic grids, made without the product's meshers. Sections run from x = 0 to x = 1.

/** A grid from a function of the node indices. Two cell counts make a 2D grid. */
export function gridOf(cells, point) {
  const points = [];
  for (let k = 0; k <= (cells[2] ?? 0); k++) {
    for (let j = 0; j <= cells[1]; j++) {
      for (let i = 0; i <= cells[0]; i++) {
        const [x, y, z = 0] = point(i, j, k);
        points.push(x, y, z);
      }
    }
  }
  return {
    dimension: cells.length,
    cells: [cells[0], cells[1], cells[2] ?? 1],
    points: Float64Array.from(points),
  };
}

export function pointOf({ cells, points }, i, j, k = 0) {
  const at = 3 * (i + (cells[0] + 1) * (j + (cells[1] + 1) * k));
  return [...points.subarray(at, at + 3)];
}

export const AROUND = 24;
export const OUTWARD = 6;
/** Cells along each side of the C-mesh's wake. */
export const WAKE = 4;

/** Each takes i, the distance out from the wall in the mapped plane, and the thickness; zero is a slit. */
export const SECTIONS = {
  o(i, out, thickness) {
    const angle = (-2 * Math.PI * i) / AROUND;
    const scale = 0.5 / Math.cosh(thickness);
    return [
      0.5 + scale * Math.cosh(thickness + out) * Math.cos(angle),
      scale * Math.sinh(thickness + out) * Math.sin(angle),
    ];
  },
  c(i, out, thickness) {
    const along = (i - AROUND / 2) / (AROUND / 2 - WAKE);
    const up = out + thickness * Math.max(0, 1 - along ** 2);
    const scale = 1 / (1 + thickness ** 2);
    return [scale * (along ** 2 - up ** 2 + thickness ** 2), scale * 2 * along * up];
  },
};

function outward(j, first = 0.05) {
  return j === 0 ? 0 : first * (2 / first) ** ((j - 1) / (OUTWARD - 1));
}

export function sectionGrid(topology, first?) {
  return gridOf([AROUND, OUTWARD], (i, j) => SECTIONS[topology](i, outward(j, first), 0.1));
}

export function plateGrid() {
  return gridOf([10, 5], (i, j) => [(i - 2) / 4, 1e-6 * (16 ** j - 1)]);
}

export const WING = { span: 2, taper: 0.5, sweep: 0.4, rows: 4 };

/**
 * A swept, tapered half wing. Its tip is "h" (a slit carries on beyond it), "o" (k-max folds round it)
 * or "plane" (a second symmetry plane). The last row of the wing proper ends at `WING.span`.
 */
export function wingGrid(topology, tip) {
  const { span, taper, sweep, rows } = WING;
  return gridOf([AROUND, OUTWARD, tip === "plane" ? rows : rows + 2], (i, j, k) => {
    const share = Math.min(k / rows, 1);
    const beyond = Math.max(k - rows, 0) / 2;
    const thickness = tip === "h" && k >= rows ? 0 : 0.1;
    const [x, z] = SECTIONS[topology](AROUND - i, outward(j), thickness);
    const chord = 1 + (taper - 1) * share;
    const reach = tip === "o" ? 1e-4 + outward(j) : 3;
    return [
      sweep * span * share + chord * x,
      span * share + reach * beyond,
      chord * z * (tip === "o" ? 1 - beyond : 1),
    ];
  });
}

/** The same points with the indices in another order, and some of the new indices reversed. */
export function reindex(grid, order, reversed) {
  return gridOf(
    order.map((direction) => grid.cells[direction]),
    (...indices) => {
      const old = [0, 0, 0];
      order.forEach(
        (direction, d) => (old[direction] = reversed[d] ? grid.cells[direction] - indices[d] : indices[d]),
      );
      return pointOf(grid, ...old);
    },
  );
}

export function mapPoints(grid, move) {
  return gridOf(grid.cells.slice(0, grid.dimension), (i, j, k) => move(pointOf(grid, i, j, k), i, j, k));
}
