// The flow's own linear operators, of which the adjoint's must be the transposes.
import { CpuBackend } from "../../src/cpu/backend.ts";
import { Corners, gather } from "../../src/cpu/transfer.ts";
import { adjointMethod, adjointProblem } from "../../src/design/adjoint/system.ts";
import { AdjointCycle } from "../../src/solver/adjoint/cycle.ts";
import { Adjoint, equationsOf, recordSize, widthOf } from "../../src/solver/adjoint/matrix.ts";
import { conditionsOf } from "../../src/solver/conditions.ts";
import { SA_PASSES } from "../../src/solver/models/spalart-allmaras.ts";
import { EDDY_RELAXATION, isVisitedTwice } from "../../src/solver/multigrid.ts";
import { stagesFor } from "../../src/solver/smoothers/rk-implicit.ts";

const plus = (a, b, factor = 1) => a.map((value, n) => value + factor * b[n]);

/** The Jacobian, or some of its parts, times a vector. The gradients are found first. */
export function forwardProduct(flow, parts, x, wanted = () => true) {
  const { dimension } = flow.setup.mesh;
  const [y, gradients] = [x.map(() => 0), new Float64Array(6 * flow.context.cells.count)];
  const at = (group, cell) =>
    group === "gradients" ? 6 * cell : flow.width * cell + (group === "flow" ? 0 : dimension + 2);
  const order = ({ output }) => Number(output !== "gradients");
  for (const { input, output, first, count, slots, records } of parts
    .filter(wanted)
    .sort((a, b) => order(a) - order(b))) {
    const [rows, columns] = [widthOf(input, dimension), widthOf(output, dimension)];
    const [from, to] = [input === "gradients" ? gradients : x, output === "gradients" ? gradients : y];
    for (let record = 0; record < count * slots; record++) {
      const start = record * recordSize(rows, columns);
      const [source, sink] = [
        at(input, first + Math.floor(record / slots)),
        at(output, records[start + rows * columns]),
      ];
      for (let n = 0; n < rows * columns; n++)
        to[sink + (n % columns)] += records[start + n] * from[source + Math.floor(n / columns)];
    }
  }
  return y;
}

/** One linear `rk-implicit` cycle from zero: the coarse correction, the stages, and then the turbulence model. */
export function forwardCycle(flow, parts, rhs) {
  const method = adjointMethod(flow);
  const backend = new CpuBackend(adjointProblem(flow, parts));
  const [contexts] = backend.contexts;
  const conditions = conditionsOf(flow.point, { ...flow.setup.settings, method }, 0);
  backend.setConditions(0, { ...conditions, cfl: conditions.cflLimit });
  for (const field of ["state", "eddyViscosity", "turbulenceSystem"])
    backend.write(field, 0, 0, flow.context.fields[field]);
  new AdjointCycle(backend, method, parts).factor();

  const equations = equationsOf(method.dimension);
  const zero = (level) => contexts[level].fields.state.map(() => 0);
  const repack = (from, fromWidth, to, toWidth, unpacking) => {
    for (let cell = 0; cell < from.length / fromWidth; cell++)
      equations.forEach(
        (place, n) =>
          (to[toWidth * cell + (unpacking ? place : n)] = from[fromWidth * cell + (unpacking ? n : place)]),
      );
    return to;
  };
  const stages = (level) =>
    stagesFor({ method, coarse: level > 0, coarsest: level === method.levels - 1, starting: false });
  const relax = (level, defect) => {
    const { implicitness, passes } = stages(level);
    backend.write("residual", level, 0, plus(zero(level), defect, -1));
    for (let pass = 0; pass < passes; pass++)
      backend.run(method.lines ? "relax-lines" : "relax-points", level, {
        implicitness,
        colour: pass % 2,
        fresh: pass === 0,
      });
    return contexts[level].fields.correction;
  };
  const defectOn = (level, b, x) => {
    repack(plus(zero(level), x, -1), 5, contexts[level].fields.adjoint, Adjoint.width, false);
    backend.write("forcing", level, 0, b);
    backend.run("adjoint-upwind", level, { transposed: false });
    return contexts[level].fields.residual.slice();
  };
  const correction = (level, defect) => {
    if (level + 1 === method.levels) return zero(level);
    const b = zero(level + 1);
    gather(contexts[level], defect, b, false);
    let x = zero(level + 1);
    for (let visit = isVisitedTwice(method, level + 1) ? 2 : 1; visit > 0; visit--) {
      x = plus(x, relax(level + 1, defectOn(level + 1, b, x)));
      x = plus(x, correction(level + 1, defectOn(level + 1, b, x)));
    }
    const corners = new Corners();
    return zero(level).map((_, at) => {
      const n = at % 5;
      corners.load(contexts[level], (at - n) / 5, false);
      return corners.weights
        .subarray(0, corners.count)
        .reduce(
          (sum, weight, m) => sum + weight * (n % 4 ? corners.mirrors[m] : 1) * x[5 * corners.cells[m] + n],
          0,
        );
    });
  };

  const packed = (x) =>
    repack(
      x,
      5,
      rhs.map(() => 0),
      flow.width,
      false,
    );
  const unpacked = (vector) => repack(vector, flow.width, zero(0), 5, true);
  const defect = (x, wanted) => plus(rhs, forwardProduct(flow, parts, packed(x), wanted), -1);
  const start = correction(0, unpacked(rhs));
  let x = start;
  for (const share of stages(0).alpha)
    x = plus(
      start,
      relax(0, unpacked(defect(x, ({ input, output }) => input === "flow" && output === "flow"))),
      share,
    );
  const result = packed(x);
  if (!flow.turbulent) return result;

  const { turbulenceSystem, turbulenceCorrection } = contexts[0].fields;
  const left = defect(x, ({ output }) => output !== "flow");
  turbulenceCorrection.forEach((_, cell) => (turbulenceSystem[8 * cell + 7] = -left[5 * cell + 4]));
  for (let pass = 0; pass < SA_PASSES; pass++)
    backend.run("turbulence-relax", 0, { colour: pass % 2, fresh: pass === 0 });
  turbulenceCorrection.forEach((value, cell) => (result[5 * cell + 4] = EDDY_RELAXATION * value));
  return result;
}
