// Small set-ups that between them reach every kernel and scheme. The validation runs them too.
import { writeSu2 } from "../../src/io/mesh/su2.ts";
import { writePlot3d } from "../../src/io/plot3d/grid.ts";
import { bumpMesh } from "./dual-meshes.ts";

const NODES = Array.from({ length: 49 * 17 }, (_, n) => [
  (n % 49) / 40 - 0.2,
  1e-4 * (1.6 ** Math.floor(n / 49) - 1),
  0,
]);
const PLATE = writePlot3d({ dimension: 2, cells: [48, 16, 1], points: Float64Array.from(NODES.flat()) });
const SECTION = { shape: "rae2822", cells: "64x16", mach: 0.75, alpha: 3 };
const VISCOUS = { ...SECTION, cells: "64x24", reynolds: 1e5, spatialOrder: 2 };
const SLOW_LAMINAR = { ...VISCOUS, model: "laminar", reynolds: 1e3, mach: 0.1 };
const WING = { shape: "onera-m6", cells: "48x8x8", mach: 0.84, alpha: 3 };
/** These name their scheme, since an unstructured mesh refuses most. */
const UNSTRUCTURED = { ...SECTION, topology: "unstructured", cells: "112x20", scheme: "jst" };

export const ROWS = {
  "O-mesh, implicit": { ...SECTION, topology: "o" },
  "C-mesh, implicit": { ...SECTION, topology: "c" },
  "O-mesh, explicit": { ...SECTION, topology: "o", smoother: "rk", k2: 0.5, k4: 1 / 64 },
  "C-mesh, explicit": { ...SECTION, topology: "c", smoother: "rk" },
  "odd counts, supersonic": { ...SECTION, cells: "63x15", mach: 1.4 },
  symmetric: { ...SECTION, shape: "naca0012", mach: 0.85, alpha: 0 },
  "low Mach, target lift": { ...SECTION, mach: 0.05, cl: 0.5 },
  "low Mach, explicit": { ...SECTION, mach: 0.05, smoother: "rk" },
  "block-Jacobi, laminar": { ...VISCOUS, model: "laminar", smoother: "block-jacobi", wallTemperature: 350 },
  "explicit, laminar": { ...VISCOUS, model: "laminar", smoother: "rk", topology: "o" },
  "Baldwin-Lomax": { ...VISCOUS, model: "baldwin-lomax", transition: 0.1 },
  "Spalart-Allmaras": VISCOUS,
  "free transition": { ...VISCOUS, cells: "48x16", ncrit: 9 },
  "plate, Johnson-King": {
    shape: PLATE,
    mach: 0.2,
    alpha: 1,
    reynolds: 1e5,
    model: "johnson-king",
    transition: 0.1,
  },
  "SST, QCR": { ...VISCOUS, cells: "48x16", model: "sst", qcr: true, transition: 0.1, spatialOrder: 4 },
  nozzle: { shape: "meshes/case-nozzle.json", mach: 0.2 },
  "LU-SGS": { ...SECTION, smoother: "lu-sgs" },
  "LU-SGS, laminar, low Mach": { ...SLOW_LAMINAR, smoother: "lu-sgs" },
  "nonlinear SGS": { ...SECTION, smoother: "sgs" },
  ADI: { ...SECTION, smoother: "adi", k2: 2, k4: 1 / 16 },
  "ADI, laminar, low Mach": { ...SLOW_LAMINAR, smoother: "adi" },
  "diagonal ADI": { ...SECTION, smoother: "diagonal-adi" },
  "diagonal ADI, laminar, low Mach": { ...SLOW_LAMINAR, smoother: "diagonal-adi" },
  "wing, LU-SGS": { ...WING, smoother: "lu-sgs" },
  "wing, nonlinear SGS": { ...WING, smoother: "sgs" },
  "wing, diagonal ADI": { ...WING, smoother: "diagonal-adi" },
  "SLIP, minmod, TVD switch": { ...SECTION, scheme: "slip", limiter: "minmod", sensor: "tvd" },
  "flux-limited, temperature sensor": { ...SECTION, scheme: "flux-limited", sensor: "pressure-temperature" },
  "CUSP, laminar, low Mach": { ...SLOW_LAMINAR, scheme: "cusp" },
  "high speed, viscous": { ...VISCOUS, mach: 3, cl: 0.1, scheme: "matrix" },
  "high speed, three levels": { ...SECTION, cells: "96x12", mach: 3 },
  "H-CUSP, low Mach": { ...SECTION, mach: 0.1, scheme: "h-cusp" },
  "H-CUSP, high speed": { ...SECTION, mach: 3, scheme: "h-cusp" },
  "wing, SLIP, superbee": { ...WING, scheme: "slip", limiter: "superbee" },
  "wing, Roe": { ...WING, scheme: "roe" },
  "dual time, Spalart-Allmaras": { ...VISCOUS, duration: 1, acceleration: true },
  "pitching, Spalart-Allmaras": { ...VISCOUS, cells: "96x16", pitch: 3, reducedFrequency: 0.2 },
  "wing, explicit in time": { ...WING, duration: 1, stepping: "rk" },
  "fourth order": { ...SECTION, spatialOrder: 4 },
  "fourth order, Spalart-Allmaras": { ...VISCOUS, spatialOrder: 4 },
  "wing, fourth order": { ...WING, spatialOrder: 4 },
  "wing, fourth order, laminar": { ...WING, model: "laminar", reynolds: 1e3, spatialOrder: 4 },
  wing: WING,
  "periodic wing": { ...WING, shape: "meshes/wing-endless-swept.json", periodic: true, cells: "48x8x4" },
  "wing, explicit": { ...WING, smoother: "rk" },
  "wing, Spalart-Allmaras": { ...WING, cells: "48x16x8", reynolds: 1e5, transition: 0.1 },
  "wing, SST, QCR": { ...WING, cells: "32x12x6", reynolds: 1e5, model: "sst", qcr: true },
  "wing, Johnson-King": { ...WING, cells: "32x12x6", reynolds: 1e5, model: "johnson-king" },
  triangles: UNSTRUCTURED,
  "cell-vertex, Spalart-Allmaras, low Mach": {
    ...SECTION,
    cells: "48x16",
    scheme: "matrix",
    mach: 0.1,
    reynolds: 3e3,
    transition: 0.1,
    cellVertex: true,
  },
  tetrahedra: {
    shape: writeSu2(bumpMesh({ dimension: 3, size: 8, rough: 0.15 })),
    mach: 0.7,
    alpha: 3,
    scheme: "jst",
  },
};
