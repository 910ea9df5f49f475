import { describe, expect, test } from "vitest";
import { openDesign } from "../../src/api/design-request.ts";
import { prepare } from "../../src/api/prepare.ts";
import { MeshMotion } from "../../src/design/mesh-motion.ts";
import { targetOf } from "../../src/design/target-cp.ts";
import { cpTables } from "../../src/io/cp/tables.ts";
import { computeMetrics } from "../../src/mesh/metrics.ts";
import { areaOf, centreOf, wallOf } from "../../src/mesh/wall.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";
import { noise } from "../solver/harness.ts";

/** The volume within a mesh's wall, and the height of its centre. */
function solidOf(mesh) {
  const [metrics, up] = [computeMetrics(mesh), mesh.dimension - 1];
  const { chord, quarterChord } = mesh.reference;
  const moment = (power) =>
    wallOf(mesh).reduce(
      (sum, face) =>
        sum +
        (areaOf(metrics, face)[up] * (quarterChord[up] + chord * centreOf(metrics, face)[up]) ** power) /
          power,
      0,
    );
  return [moment(1) * chord ** up, moment(2) / moment(1)];
}

describe.each([
  { shape: "rae2822", cells: "192x32", reynolds: 1e6 },
  { shape: "meshes/section-naca2412-blunt.dat", cells: "192x32", reynolds: 1e6 },
  { shape: "meshes/section-naca23112-mm.csv", cells: "192x16", flap: "0.75,5" },
  { shape: "meshes/wing-transport.json", cells: "96x8x24", variables: 40 },
])("$shape", (request) => {
  test("a mesh that is moved has the shape that is written, whose measures the limits know", async () => {
    const { brief, options } = await openDesign({ ...request, minThickness: 0.01 }, nodeEnvironment);
    const { variables, shapeAt } = brief.form;
    const random = noise(5);
    const values = Float64Array.from(variables.modes, () => 0.002 + 0.002 * random());
    const planAt = async (at) => (await prepare({ ...options, shape: shapeAt(at) }, nodeEnvironment)).plan;
    const [before, after] = [await planAt(values.map(() => 0)), await planAt(values)];
    const { mesh } = before.make();
    const [first, moved, fresh] = [
      mesh,
      new MeshMotion(mesh, variables).moved(values),
      after.make().mesh,
    ].map(solidOf);
    expect((moved[0] - first[0]) / (fresh[0] - first[0])).toBeCloseTo(1, 1);
    expect(Math.abs(moved[1] - fresh[1])).toBeLessThan(5e-5 * mesh.reference.chord);
    if (mesh.dimension === 3) return;
    const limit = (name) => brief.shapeLimits(values).find((each) => each.name === name).value;
    expect(limit("minArea")).toBeCloseTo(after.dimensions().area / before.dimensions().area, 3);
    expect(limit("minThickness")).toBeCloseTo(after.dimensions().thickness, 4);
  });
});

describe("a target Cp", () => {
  const x = [0.001, 0.05, 0.2, 0.4, 0.6, 0.8, 0.99];
  const [upper, lower] = [x.map((at) => [at, 0.1, -1 - at]), x.map((at) => [at + 0.0005, -0.1, at])];
  const read = (rows, heading = "x,y,cp") =>
    targetOf(cpTables([heading, ...rows.map((row) => row.join(","))].join("\n"))[0], { front: 0, chord: 1 });
  const fromLower = [...lower.toReversed(), ...upper];

  test.each([
    ["from the lower surface", fromLower],
    ["from the upper surface", fromLower.toReversed()],
    ["one surface after the other", [...lower, ...upper]],
  ])("is read %s", (_, rows) => {
    const { places, cp } = read(rows);
    expect(cp).toEqual(fromLower.map((row) => row[2]));
    expect(places.at(-2) ** 2).toBeCloseTo(0.8, 2);
  });

  test("without heights has its upper surface first, and must have both", () => {
    expect(
      read(
        fromLower.toReversed().map(([at, , cp]) => [at, cp]),
        "x,cp",
      ).cp,
    ).toEqual(fromLower.map((row) => row[2]));
    expect(() => read(upper)).toThrow(/must cover both surfaces/);
  });
});
