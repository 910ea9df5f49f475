import { Boundary, nodeIndex, sideFace, type Mesh, type Triple } from "./mesh.ts";
import { wallOf } from "./wall.ts";

export interface MeshQuality {
  readonly dimension: 2 | 3;
  readonly cells: Triple;
  /** The least cell volume (area in 2D), in the mesh's own units. */
  readonly leastVolume: number;
  /** How many cells have no positive volume, and the i, j, k of the first. */
  readonly badCells: number;
  readonly firstBadCell: Triple | undefined;
  /** The angle by which a cell's axes miss a right angle, in degrees. */
  readonly skew: { readonly mean: number; readonly most: number };
  /** The angle between the wall normal and the axis of the cell on it, in degrees. */
  readonly wallOrthogonality: { readonly mean: number; readonly most: number };
  /** The largest ratio of the lengths of neighbouring cells along i, j and k. */
  readonly stretching: Triple;
  /** The largest ratio of a cell's longest axis to its shortest. */
  readonly aspectRatio: number;
  /** The height of the wall cells, in reference chords. Zero if there is no wall. */
  readonly wallSpacing: { readonly least: number; readonly most: number };
  /** From the quarter chord to the nearest far-field or outflow face, in reference chords. Infinite if there is none. */
  readonly farfield: number;
}

const DEGREES = 180 / Math.PI;

export function meshQuality(mesh: Mesh): MeshQuality {
  const { dimension, cells } = mesh;
  const axes = new Float64Array(9);
  const length = new Float64Array(3);
  const stretching: [number, number, number] = [1, 1, 1];
  // The length of the previous cell on each line of each direction.
  const previous = [
    new Float64Array(cells[1] * cells[2]),
    new Float64Array(cells[0] * cells[2]),
    new Float64Array(cells[0] * cells[1]),
  ];
  let [leastVolume, badCells, aspectRatio, mostSkew, skewSum] = [Infinity, 0, 1, 0, 0];
  let firstBadCell: Triple | undefined;
  for (let k = 0; k < cells[2]; k++) {
    for (let j = 0; j < cells[1]; j++) {
      for (let i = 0; i < cells[0]; i++) {
        const volume = cellAxes(mesh, i, j, k, axes);
        leastVolume = Math.min(leastVolume, volume);
        if (!(volume > 0)) {
          badCells++;
          firstBadCell ??= [i, j, k];
        }
        let sine = 0;
        for (let a = 0; a < dimension; a++) {
          length[a] = Math.sqrt(dot(axes, a, a));
          const line = sideFace(cells, a, i, j, k);
          const before = previous[a][line];
          if (before > 0) stretching[a] = Math.max(stretching[a], length[a] / before, before / length[a]);
          previous[a][line] = length[a];
          for (let b = 0; b < a; b++) {
            sine = Math.max(sine, Math.abs(dot(axes, a, b)) / (length[a] * length[b]) || 0);
            aspectRatio = Math.max(aspectRatio, length[a] / length[b] || 1, length[b] / length[a] || 1);
          }
        }
        const skew = DEGREES * Math.asin(Math.min(sine, 1));
        mostSkew = Math.max(mostSkew, skew);
        skewSum += skew;
      }
    }
  }
  const skew = { mean: skewSum / (cells[0] * cells[1] * cells[2]), most: mostSkew };
  const farfield = farfieldDistance(mesh);
  return {
    dimension,
    cells,
    leastVolume,
    badCells,
    firstBadCell,
    skew,
    stretching,
    aspectRatio,
    farfield,
    ...wallQuality(mesh),
  };
}

export const shortFigure = (value: number): string =>
  value !== 0 && Math.abs(value) < 0.01 ? value.toExponential(2) : `${Number(value.toPrecision(3))}`;

export const formatRows = (rows: readonly string[][]): string =>
  rows.map(([label, value]) => label.padEnd(24) + value).join("\n");

export function sizeRows({
  aspectRatio,
  wallSpacing,
  farfield,
}: Pick<MeshQuality, "aspectRatio" | "wallSpacing" | "farfield">): string[][] {
  return [
    ["Largest aspect ratio", shortFigure(aspectRatio)],
    ["Wall spacing", `${shortFigure(wallSpacing.least)} to ${shortFigure(wallSpacing.most)} chords`],
    ["Far field", Number.isFinite(farfield) ? `${shortFigure(farfield)} chords` : "none"],
  ];
}

export function formatQuality(quality: MeshQuality): string {
  const { dimension, skew, wallOrthogonality, firstBadCell } = quality;
  const angles = ({ mean, most }: typeof skew): string =>
    `${mean.toFixed(1)} degrees on average, ${most.toFixed(1)} at most`;
  return formatRows([
    ["Cells", quality.cells.slice(0, dimension).join("x")],
    [dimension === 2 ? "Least cell area" : "Least cell volume", shortFigure(quality.leastVolume)],
    [
      "Inverted cells",
      firstBadCell
        ? `${quality.badCells}, the first at (${firstBadCell.slice(0, dimension).join(", ")})`
        : "none",
    ],
    ["Skew", angles(skew)],
    ["Off normal at the wall", angles(wallOrthogonality)],
    [
      "Largest stretching",
      quality.stretching
        .slice(0, dimension)
        .map((ratio, a) => `${ratio.toFixed(2)} in ${"ijk"[a]}`)
        .join(", "),
    ],
    ...sizeRows(quality),
  ]);
}

/** Scratch for `cellAxes`: the mixed derivatives of the cell in ij, jk and ki. */
const twists = new Float64Array(9);

/**
 * Fills `axes` with the three vectors that join the centres of a cell's opposite faces (the third is z in 2D),
 * and returns the exact volume of the bilinear or trilinear cell.
 */
function cellAxes(
  { dimension, cells, points }: Mesh,
  i: number,
  j: number,
  k: number,
  axes: Float64Array,
): number {
  const first = 3 * nodeIndex(cells, i, j, k);
  const row = 3 * (cells[0] + 1);
  const plane = dimension === 3 ? row * (cells[1] + 1) : 0;
  for (let c = 0; c < 3; c++) {
    const n = first + c;
    const near = points[n + 3] - points[n];
    const high = points[n + row + 3] - points[n + row];
    const far = points[n + plane + 3] - points[n + plane];
    const farHigh = points[n + plane + row + 3] - points[n + plane + row];
    const rise = points[n + row] - points[n] + (high - near) / 2;
    const farRise = points[n + plane + row] - points[n + plane] + (farHigh - far) / 2;
    axes[c] = (near + high + far + farHigh) / 4;
    axes[3 + c] = (rise + farRise) / 2;
    axes[6 + c] = points[n + plane] - points[n] + (far - near + farRise - rise) / 2;
    twists[c] = (high - near + farHigh - far) / 2;
    twists[3 + c] = farRise - rise;
    twists[6 + c] = (far - near + farHigh - high) / 2;
  }
  if (dimension === 2) axes[8] = 1;
  const warp = triple(axes, 0, twists, 0, 6) + triple(axes, 3, twists, 3, 0) + triple(axes, 6, twists, 6, 3);
  return triple(axes, 0, axes, 3, 6) + warp / 12;
}

function dot(axes: Float64Array, a: number, b: number): number {
  return axes[3 * a] * axes[3 * b] + axes[3 * a + 1] * axes[3 * b + 1] + axes[3 * a + 2] * axes[3 * b + 2];
}

/** The scalar triple product of the vector of `u` that starts at a, and those of `v` that start at b and c. */
function triple(u: Float64Array, a: number, v: Float64Array, b: number, c: number): number {
  return (
    u[a] * (v[b + 1] * v[c + 2] - v[b + 2] * v[c + 1]) +
    u[a + 1] * (v[b + 2] * v[c] - v[b] * v[c + 2]) +
    u[a + 2] * (v[b] * v[c + 1] - v[b + 1] * v[c])
  );
}

function wallQuality(mesh: Mesh): Pick<MeshQuality, "wallOrthogonality" | "wallSpacing"> {
  const { reference } = mesh;
  const axes = new Float64Array(9);
  let [faces, angleSum, mostAngle, least, most] = [0, 0, 0, Infinity, 0];
  for (const { i, k } of wallOf(mesh)) {
    cellAxes(mesh, i, 0, k, axes);
    const area = Math.sqrt(dot(axes, 0, 0) * dot(axes, 2, 2) - dot(axes, 0, 2) ** 2);
    const height = Math.abs(triple(axes, 0, axes, 3, 6)) / area || 0;
    const angle = DEGREES * Math.acos(Math.min(height / Math.sqrt(dot(axes, 1, 1)) || 0, 1));
    faces++;
    angleSum += angle;
    mostAngle = Math.max(mostAngle, angle);
    least = Math.min(least, height / reference.chord);
    most = Math.max(most, height / reference.chord);
  }
  return {
    wallOrthogonality: { mean: angleSum / Math.max(faces, 1), most: mostAngle },
    wallSpacing: { least: Math.min(least, most), most },
  };
}

/** Measured to the first node of each face. */
function farfieldDistance({ cells, points, boundaries, reference }: Mesh): number {
  let nearest = Infinity;
  boundaries.forEach((codes, side) => {
    const direction = side >> 1;
    const [fast, slow] = [0, 1, 2].filter((other) => other !== direction);
    const index = [0, 0, 0];
    index[direction] = side % 2 === 0 ? 0 : cells[direction];
    codes.forEach((code, face) => {
      if (code >= 0 || code === Boundary.wall || code === Boundary.symmetry) return;
      index[fast] = face % cells[fast];
      index[slow] = Math.floor(face / cells[fast]);
      const node = 3 * nodeIndex(cells, index[0], index[1], index[2]);
      nearest = Math.min(
        nearest,
        Math.hypot(...reference.quarterChord.map((centre, c) => points[node + c] - centre)),
      );
    });
  });
  return nearest / reference.chord;
}
