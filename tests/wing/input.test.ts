import { describe, expect, test } from "vitest";
import { loadShape } from "../../src/api/load-shape.ts";
import { prepare } from "../../src/api/prepare.ts";
import type { ShapeSource } from "../../src/api/shape.ts";
import { InputError } from "../../src/errors.ts";
import { nacaPoints } from "../../src/geometry/naca.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";
import { solve } from "../api/library.ts";

const noFiles = { gpu: nodeEnvironment.gpu };
const root = { airfoil: "naca0012", leadingEdge: [0, 0, 0], chord: 1, twist: 0 };
const tip = { airfoil: "naca0012", leadingEdge: [0.8, 3, 0], chord: 0.5, twist: -2 };
const withTip = (change: object) => ({ sections: [root, { ...tip, ...change }] });

async function pointsOf(shape: unknown, environment = nodeEnvironment, cells = "32x8x8") {
  const { plan } = await prepare({ shape: shape as ShapeSource, cells }, environment);
  return plan.make().mesh.points;
}

describe("wing files", () => {
  test("version 1 stays readable", async () => {
    const shape = await loadShape("tests/wing/fixtures/wing-v1.json", nodeEnvironment);
    expect(shape.wing?.halfSpan).toBe(4);
    expect(shape.wing?.area).toBeCloseTo(5.25, 12);
    expect(shape.wing?.sections.map(({ airfoil, twist }) => [airfoil.name, twist])).toEqual([
      ["NACA 2412", 1],
      [expect.stringMatching(/RAE 2822/i), 0],
      ["Lens", -2],
    ]);
  });

  test("keys may be in any letter case, in a file or an object", async () => {
    const shouted = {
      SECTIONS: [root, { Airfoil: "NACA0012", leading_edge: tip.leadingEdge, CHORD: 0.5, Twist: -2 }],
    };
    const expected = await pointsOf(withTip({}));
    expect(await pointsOf(shouted)).toEqual(expected);
    expect(await pointsOf(new TextEncoder().encode(JSON.stringify(shouted)))).toEqual(expected);
  });

  test("the shipped ONERA M6 is the built-in one, with the published planform", async () => {
    const [file, builtIn] = [await pointsOf("meshes/wing-onera-m6.json"), await pointsOf("ONERA-M6")];
    expect(Math.max(...file.map((value, n) => Math.abs(value - builtIn[n])))).toBeLessThan(1e-5);
    const { wing } = await loadShape("onera-m6", noFiles);
    expect(wing?.area).toBeCloseTo(0.7575, 4);
  });

  test.each([
    ["onera-m6", "32x8x8"],
    ["meshes/wing-transport.json", "32x8x8"],
    ["meshes/wing-rectangular.json", "32x8x8"],
    ["meshes/section-naca23112-mm.csv", "32x8"],
    ["naca2412", "32x8"],
  ])("%s gives the same mesh from its portable form, without files", async (name, cells) => {
    const portable = JSON.parse(JSON.stringify((await loadShape(name, nodeEnvironment)).portable()));
    expect(await pointsOf(portable, noFiles, cells)).toEqual(await pointsOf(name, nodeEnvironment, cells));
  });

  test("an inline airfoil's repairs are reported with its section", async () => {
    const shape = withTip({ airfoil: { coordinates: nacaPoints("0012", "open", 40) } });
    const { plan } = await prepare({ shape, cells: "32x8x8", trailingEdge: "closed" }, noFiles);
    expect(plan.make().warnings).toEqual([expect.stringMatching(/wing section 2: .*trailing/i)]);
  });
});

describe("refusals", () => {
  test.each([
    [{ sections: [{ ...root, chord: 0 }, tip] }, /section 1 \(sections\[0\]\.chord\).*positive/],
    [withTip({ chord: -1 }), /sections\[1\]\.chord/],
    [withTip({ chord: NaN }), /sections\[1\]\.chord/],
    [{ sections: [{ ...root, chord: 1e-5 }, tip] }, /sections\[0\]\.chord.*longest/],
    [withTip({ chord: undefined }), /sections\[1\]\.chord.*missing/],
    [withTip({ twist: 90 }), /sections\[1\]\.twist/],
    [withTip({ twist: "2,5" }), /sections\[1\]\.twist/],
    [withTip({ flap: [10, 0.75] }), /sections\[1\]\.flap.*hinge/],
    [withTip({ thickness: 12 }), /sections\[1\]\.thickness.*0\.005 to 1/],
    [withTip({ twsit: 2 }), /section 2.*"twsit".*"twist"/],
    [withTip({ leadingEdge: [0, 3] }), /sections\[1\]\.leadingEdge.*three numbers/],
    [withTip({ leadingEdge: [0, 0, 3] }), /sections\[1\]\.leadingEdge.*out of order/],
    [{ sections: [tip, root] }, /sections\[1\]\.leadingEdge.*out of order/],
    [{ sections: [{ ...tip, leadingEdge: [0, -3, 0] }, root] }, /sections\[0\]\.leadingEdge.*half model/],
    [withTip({ leadingEdge: [0, 1, 3] }), /sections\[1\]\.leadingEdge.*dihedral/],
    [withTip({ leadingEdge: [30, 1, 0] }), /sections\[1\]\.leadingEdge.*sweep/],
    [withTip({ leadingEdge: [0, 3000, 0] }), /aspect ratio.*same units/],
    [withTip({ airfoil: "rae2882" }), /sections\[1\]\.airfoil.*"rae2822"/],
    [withTip({ airfoil: "cylinder" }), /sections\[1\]\.airfoil.*trailing edge/],
    [withTip({ airfoil: { coordinates: [[0, 0], [1]] } }), /sections\[1\]\.airfoil.*Point 2/],
    [withTip({ airfoil: null }), /sections\[1\]\.airfoil/],
    [{ sections: [root] }, /2 to 200 sections/],
    [{ sections: new Array(201).fill(root) }, /2 to 200 sections/],
    [{ sections: [root, 7] }, /section 2 must be an object/],
    [{ ...withTip({}), version: 2 }, /version 1/],
  ])("%#: a bad wing is refused by name", async (shape, message) => {
    const attempt = loadShape(shape as ShapeSource, noFiles);
    await expect(attempt).rejects.toThrow(InputError);
    await expect(attempt).rejects.toThrow(message);
  });

  test.each([
    [{ cells: "64x16" }, /three cell counts/],
    [{ cells: "63x16x16" }, /even first count/],
    [{ cells: "64x16x4" }, /at least 16x4x6/],
    [{ topology: "o" as const }, /topology/],
  ])("%o does not suit a wing", async (options, message) => {
    await expect(prepare({ shape: "onera-m6", ...options }, noFiles)).rejects.toThrow(message);
  });
});

describe("files that users bring", () => {
  const folder = "tests/wing/files";
  const flow = { cells: "48x12x12", mach: 0.5, alpha: 2, backend: "gpu" } as const;

  test("quoted numbers are numbers", async () => {
    const plain = { sections: [root, { ...root, leadingEdge: [0, 3, 0] }] };
    expect(await pointsOf(`${folder}/wing-quoted-numbers.json`)).toEqual(await pointsOf(plain));
  });

  test.each([
    ["wing.avl", "naca2412", [0.2, 3, 0], [1, 0.6], -1, /--ref-area 3 /],
    ["wing-xflr5.xml", "naca0012", [0, 1, 0], [0.3, 0.2], 0, /name no airfoil/],
  ])("%s is the wing that it describes", async (file, airfoil, leadingEdge, chords, twist, warning) => {
    const sections = [
      { ...root, airfoil, chord: chords[0] },
      { airfoil, leadingEdge, chord: chords[1], twist },
    ];
    const { plan } = await prepare({ shape: `${folder}/${file}`, cells: "32x8x8" }, nodeEnvironment);
    const { mesh, warnings } = plan.make();
    expect(mesh.points).toEqual(await pointsOf({ sections }));
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });

  test("a delta wing with a pointed tip has its area, and the lift of lifting-surface theory", async () => {
    const result = await solve({ shape: `${folder}/wing-pointed-tip.json`, ...flow });
    expect([result.status, result.warnings]).toEqual(["converged", []]);
    expect(result.options.refArea).toBeCloseTo(0.3, 5);
    // Helmbold's formula with sweep and compressibility, for an aspect ratio of 2.4 and a mid-chord slope of 5/6.
    const slope = (2 * Math.PI * 2.4) / (2 + Math.sqrt(4 + 2.4 ** 2 * (1 - flow.mach ** 2 + (5 / 6) ** 2)));
    expect(Number(result.cl) / ((slope * flow.alpha * Math.PI) / 180)).toBeCloseTo(1, 1);
  });

  test("a 6-series name is a symmetric section, with no lift at no incidence", async () => {
    const { cl } = await solve({ shape: `${folder}/wing-six-series-name.json`, ...flow, alpha: 0 });
    expect(cl).toBeCloseTo(0, 4);
  });

  test("a steep winglet is refused with the limit", async () => {
    await expect(pointsOf(`${folder}/wing-winglet-75.json`)).rejects.toThrow(
      /section 3.*dihedral is 75.4 degrees; the limit is 60/,
    );
  });
});
