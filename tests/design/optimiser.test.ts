import { expect, test } from "vitest";
import { openCompute } from "../../src/api/compute.ts";
import { openDesign } from "../../src/api/design-request.ts";
import { DesignWorkshop } from "../../src/api/design-workshop.ts";
import { firstState, Optimiser } from "../../src/design/optimiser.ts";
import { Sqp } from "../../src/design/sqp.ts";
import { InputError } from "../../src/errors.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";

/** Rosenbrock's valley in hundredths, within a circle and above a line. */
function valley(values, least) {
  const [x, y] = values.map((value) => 100 * value);
  const limit = (value, slope, curved) => ({
    name: "",
    value,
    bound: 0,
    margin: 0,
    slope: Float64Array.from(slope, (each) => 100 * each),
    curved,
  });
  return {
    objective: (1 - x) ** 2 + 100 * (y - x * x) ** 2,
    slope: Float64Array.of(-200 * (1 - x) - 4e4 * x * (y - x * x), 2e4 * (y - x * x)),
    limits: [limit(1 - x * x - y * y, [-2 * x, -2 * y], true), limit(y - least, [0, 1])],
  };
}

function descend(least) {
  const sqp = new Sqp(
    [
      [1, 0],
      [0, 1],
    ],
    { radius: 0.002 },
  );
  let values = new Float64Array(2);
  for (let step = 0; step < 100 && sqp.state.radius > 1e-9; step++) {
    const here = valley(values, least);
    const proposal = sqp.propose(here);
    if (!(proposal?.gain > 0)) break;
    const next = values.map((value, n) => value + proposal.step[n]);
    if (!sqp.accepts(proposal, here, valley(next, least))) continue;
    sqp.learn(proposal, here, valley(next, least));
    values = next;
  }
  return [...values].map((value) => 100 * value);
}

test("steps reach the least value on a curved limit, and from outside a straight one", () => {
  expect(descend(-1)).toEqual([expect.closeTo(0.7864, 3), expect.closeTo(0.6177, 3)]);
  expect(descend(0.8)).toEqual([expect.closeTo(0.6, 3), expect.closeTo(0.8, 3)]);
});

/** Two iterations of a small design, in a workshop that `spoil` may break. */
async function twoIterations(spoil) {
  const request = await openDesign(
    { shape: "naca0012", mach: 0.78, cl: 0.3, cells: "48x12", variables: 6 },
    nodeEnvironment,
  );
  const { brief, options } = request;
  const workshop = new DesignWorkshop(
    brief.form,
    options,
    nodeEnvironment,
    await openCompute("cpu", nodeEnvironment),
  );
  spoil(workshop);
  const state = firstState(brief);
  const shapes = [];
  for await (const { values } of new Optimiser(workshop, brief, state, 2).run())
    shapes.push(Math.max(...values.map(Math.abs)));
  return { state, shapes };
}

test("a flow that fails is met by a shorter step", async () => {
  const sound = await twoIterations(() => {});
  const failing = await twoIterations((workshop) => {
    const solve = workshop.solve.bind(workshop);
    let calls = 0;
    workshop.solve = async (...given) => (++calls === 2 ? undefined : solve(...given));
  });
  expect(failing.shapes[1]).toBeGreaterThan(0);
  expect(failing.shapes[1]).toBeLessThan(0.5 * sound.shapes[1]);
  expect(failing.state.history.map(({ iteration }) => iteration)).toEqual([0, 1, 2]);
  expect(failing.state.best.objective).toBeLessThan(failing.state.history[0].objective);
});

test("a shape that the finer mesh cannot hold is drawn back towards the given one", async () => {
  let refused;
  const { state, shapes } = await twoIterations((workshop) => {
    const mesh = workshop.mesh.bind(workshop);
    workshop.stages = [
      [48, 12],
      [52, 12],
    ];
    workshop.mesh = async (values, cells) => {
      if (cells[0] === 48 || refused) return mesh(values, cells);
      refused = values;
      throw new InputError("The mesh folds.");
    };
  });
  expect(state.history.map(({ cells }) => cells[0])).toEqual([48, 48, 52]);
  expect(shapes[2]).toBeGreaterThan(0);
  expect(shapes[2]).toBeLessThan(Math.max(...refused.map(Math.abs)));
});
