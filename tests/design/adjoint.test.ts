import { expect, test } from "vitest";
import { referenceBackend } from "../../src/api/compute.ts";
import { joinedParts, transposedJacobian } from "../../src/design/adjoint/jacobian.ts";
import { Linearisation } from "../../src/design/adjoint/linearisation.ts";
import { AdjointSystem } from "../../src/design/adjoint/system.ts";
import { GAMMA } from "../../src/solver/constants.ts";
import { dot, norm } from "../../src/solver/newton/gmres.ts";
import { forwardCycle, forwardProduct } from "./forward.ts";
import { ADJOINT_ROWS } from "./linearised.ts";
import { distance, roughFlow } from "./support.ts";

/** The residual after a change of the conserved variables and the model's, with the vortex held. */
function residualAfter(flow, change, step) {
  const { state, turbulence } = flow.context.fields;
  const [moved, variable, { dimension }] = [state.slice(), turbulence.slice(), flow.setup.mesh];
  for (let cell = 0; cell < state.length / 5; cell++) {
    const [density, ...velocity] = [1 + state[5 * cell], ...state.subarray(5 * cell + 1, 5 * cell + 4)];
    const own = change.subarray(flow.width * cell, flow.width * (cell + 1)).map((value) => step * value);
    const next = density + own[0];
    const speeds = velocity.map(
      (speed, axis) => (density * speed + (axis < dimension ? own[1 + axis] : 0)) / next,
    );
    const kinetic = 0.5 * (next * dot(speeds, speeds) - density * dot(velocity, velocity));
    moved.set(
      [
        state[5 * cell] + own[0],
        ...speeds,
        state[5 * cell + 4] + (GAMMA - 1) * (own[dimension + 1] - kinetic),
      ],
      5 * cell,
    );
    if (flow.turbulent) variable[cell] += own[4];
  }
  const other = new Linearisation(flow.setup, { point: flow.point, unknowns: [moved, variable] });
  return other.residual({ ...other.context, conditions: flow.context.conditions });
}

test.each(
  Object.entries({
    ...ADJOINT_ROWS,
    "laminar, CUSP": {
      ...ADJOINT_ROWS["O-mesh, three levels"],
      reynolds: 1e3,
      model: "laminar",
      scheme: "cusp",
      wallTemperature: 350,
    },
    "wing, fourth order": { ...ADJOINT_ROWS.wing, spatialOrder: 4 },
  }),
)(
  "%s: the Jacobian is the residual's, and the adjoint's product and cycle are the transposes of the flow's",
  async (_, request) => {
    const { flow, parts, vector } = await roughFlow(request);
    const [x, y] = [vector(), vector()];
    const product = forwardProduct(flow, parts, x);
    const [ahead, behind] = [1e-8, -1e-8].map((step) => residualAfter(flow, x, step));
    expect(
      distance(
        product,
        ahead.map((value, n) => (value - behind[n]) / 2e-8),
      ),
    ).toBeLessThan(1e-5);

    const system = await AdjointSystem.open(flow, parts, referenceBackend);
    for (const [forward, transposed] of [
      [product, await system.multiply(y)],
      [forwardCycle(flow, parts, x), await system.precondition(y)],
    ])
      expect(Math.abs(dot(y, forward) - dot(transposed, x))).toBeLessThan(1e-12 * norm(forward));
  },
);

test("the Jacobian is the same however many threads make it", async () => {
  const { flow, parts } = await roughFlow({
    ...ADJOINT_ROWS["O-mesh, three levels"],
    cells: "32x8",
    topology: "c",
  });
  const portions = [0, 1, 2].map((index) =>
    transposedJacobian(flow.context, flow.setup.settings.method, [index, 3]),
  );
  expect(joinedParts(portions)).toEqual(parts);
});
