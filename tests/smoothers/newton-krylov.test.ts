import { beforeAll, expect, test } from "vitest";
import { finish } from "../../src/api/solve.ts";
import { GpuBackend } from "../../src/gpu/backend.ts";
import { gmres, norm } from "../../src/solver/newton/gmres.ts";
import { NewtonKrylov } from "../../src/solver/newton/newton-krylov.ts";
import { Equations } from "../../src/solver/precision/equations.ts";
import { restoreSnapshot, takeSnapshot } from "../../src/solver/snapshot.ts";
import { ordersOf } from "../../src/solver/stopping/case-record.ts";
import { Supervisor } from "../../src/solver/stopping/supervisor.ts";
import { createRun, finishedRun, largest, noise, setupFor } from "../solver/harness.ts";
import { sharedGpu } from "../gpu/shared.ts";
import { conservedOf, jacobianTimes, onSquares, SIDE } from "./square-mesh.ts";

const CASE = { shape: "naca0012", cells: "64x16", mach: 0.8, alpha: 1.25, smoother: "newton-krylov" };

let gpu;
beforeAll(async () => void (gpu = await sharedGpu()));
const device = async (problem) => new GpuBackend(gpu, problem);

test("GMRES reports its true residual, and solves n equations in n iterations", async () => {
  const random = noise(5);
  const rhs = new Float64Array(8).map(random);
  const rows = [...rhs].map((_, row) => rhs.map((_, column) => random() + (row === column ? 2 : 0)));
  const multiply = async (x) =>
    rhs.map((_, row) => rows[row].reduce((sum, entry, n) => sum + entry * x[n], 0));
  const precondition = async (v) => rhs.map((_, n) => v[n] * (1 + 0.3 * random()));
  const shrinks = [];
  for await (const { solution, shrink } of gmres({ rhs, multiply, precondition })) {
    const left = (await multiply(solution)).map((value, n) => value - rhs[n]);
    expect(norm(left) / norm(rhs)).toBeCloseTo(shrink, 5);
    if (shrinks.push(shrink) === rhs.length) break;
  }
  expect(shrinks.at(-1)).toBeLessThan(1e-5);
});

test("the difference product is the Jacobian's", async () => {
  const { backend, method } = await onSquares({ mach: 0.8, alpha: 10 });
  const equations = new Equations(backend, { ...method, scheme: "central" }, SIDE * SIDE);
  const origin = await equations.evaluate(await backend.read("state", 0, 0), await backend.readConditions(0));
  const random = noise(9);
  const direction = origin.unknowns.map((_, n) => (n % 5 === 3 ? 0 : random()));
  const product = await equations.derivative(origin, direction);

  const stream = [...origin.unknowns.subarray(0, 5)];
  const change = (cell) => {
    const [above, below] = [1e-6, -1e-6].map((step) =>
      conservedOf(stream.map((value, n) => value + step * direction[5 * cell + n])),
    );
    return above.map((value, n) => (value - below[n]) / 2e-6);
  };
  const across = (cell, stride, axis) =>
    jacobianTimes(
      stream,
      axis,
      change(cell + stride).map((value, n) => 0.5 * (value - change(cell - stride)[n])),
    );
  for (let cell = 5 * SIDE + 1; cell < 6 * SIDE - 1; cell++) {
    const exact = across(cell, 1, 1).map((value, n) => value + across(cell, SIDE, 2)[n]);
    expect(largest(exact.map((value, n) => value - product[5 * cell + n]))).toBeLessThan(
      1e-5 * largest(exact),
    );
  }
});

test("f32 cycles precondition it to 12 orders, in fewer cycles than they need alone", async () => {
  const [newton, plain] = [
    await finishedRun(await setupFor({ ...CASE, orders: 12 }), device),
    await finishedRun(
      await setupFor({ ...CASE, orders: 12, smoother: "rk-implicit", acceleration: false }),
      device,
    ),
  ].map((run) => (run.dispose(), run.records[0]));
  expect(ordersOf(newton)).toBeGreaterThanOrEqual(12);
  expect(newton.history.length).toBeLessThan(plain.history.length);
  expect(newton.history.at(-1).cl).toBeCloseTo(plain.history.at(-1).cl, 9);
});

test("the cycle cuts GMRES iterations at least fourfold", async () => {
  const setup = await setupFor({ ...CASE, orders: 3 });
  const run = await finishedRun(setup);
  const [newton, equations] = [
    new NewtonKrylov(run, new Supervisor(run)),
    await run.precise.equations(run.records[0]),
  ];
  const origin = await equations.evaluate(await run.state(0), await run.backend.readConditions(0));
  const iterations = async (system, most) => {
    let count = 0;
    for await (const { shrink } of gmres(system)) if (++count === most || shrink < 0.01) break;
    return count;
  };
  const system = newton.linearise(equations, origin, 0);
  const cycled = await iterations(system, 50);
  const bare = { ...system, precondition: async (v) => Float64Array.from(v) };
  expect(await iterations(bare, 4 * cycled + 1)).toBeGreaterThan(4 * cycled);
});

test("a snapshot between Newton steps continues exactly", async () => {
  const setup = await setupFor({ ...CASE, orders: 7 });
  const [whole, resumed] = [await createRun(setup, device), await createRun(setup, device)];
  whole.start();
  while (whole.precise.size === 0) await whole.advance();
  restoreSnapshot(resumed, await takeSnapshot(whole));
  for (const run of [whole, resumed]) await finish(run);
  expect(whole.records[0].status).toBe("converged");
  expect(resumed.records[0].history).toEqual(whole.records[0].history);
  for (const run of [whole, resumed]) run.dispose();
});

test("cases that share a device, one steered and one moved, end where plain cycles do", async () => {
  const points = [
    { mach: 0.8, alpha: 1.25 },
    { mach: 0.5, alpha: 0, cl: 0.4 },
  ];
  const lifts = async (smoother) => {
    const run = await createRun(await setupFor({ ...CASE, smoother, orders: 6 }), device, points);
    run.start();
    await finish(run);
    run.retarget(0, { mach: 0.7, alpha: 3 });
    await finish(run);
    run.dispose();
    expect(run.records.map(({ status }) => status)).toEqual(["converged", "converged"]);
    return run.records.map(({ history }) => history.at(-1).cl);
  };
  const [newton, plain] = [await lifts("newton-krylov"), await lifts("rk-implicit")];
  expect(newton[0]).toBeCloseTo(plain[0], 4);
  expect(Math.abs(newton[1] / 0.4 - 1)).toBeLessThan(1e-3);
});

test("a case takes the same steps beside others as alone", async () => {
  const histories = async (points) => {
    const run = await createRun(await setupFor({ ...CASE, orders: 7 }), device, points);
    run.start();
    await finish(run);
    run.dispose();
    return run.records.map(({ history }) => history);
  };
  const points = [0.85, 0.5, 0.8].map((mach) => ({ mach, alpha: 2 }));
  expect((await histories(points))[0]).toEqual((await histories(points.slice(0, 1)))[0]);
});
