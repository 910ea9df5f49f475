import { expect, test } from "vitest";
import { readCpFile, zoneFor } from "../../src/app/plots/cp-file.ts";

const cpFile = (text, mach?: number) =>
  readCpFile({ name: "cp.txt", bytes: new TextEncoder().encode(text) }, mach);
const values = ({ runs }) => runs.flatMap(({ cp }) => cp);

test.each([
  ["two bare columns", "0.9 0.1\n0.2 -0.5\n"],
  ["XFOIL's three columns", "NACA 0012\n Alfa = 2 Re = 0\n#  x  y  Cp\n0.9 0.01 0.1\n0.2 0.05 -0.5\n"],
  ["Cp before other columns", "x,y,cp,cf\r\n0.9,0.01,0.1,0.003\r\n0.2,0.05,-0.5,0.004\r\n"],
  ["a column of labels", "surface,x_c,cp,p\nlower,0.9,0.1,0.7\nupper,0.2,-0.5,0.5\n"],
  ["minus Cp with decimal commas", "x/c;-Cp\n0,9;-0,1\n0,2;0,5\n"],
  ["x/c after x", 'VARIABLES="X","CP","X/C"\n1.9 0.1 0.9\n1.2 -0.5 0.2\n'],
  [
    "a zone for each surface",
    'zone t="alpha=2, upper surface"\n0.2 -0.5\nzone t="alpha=2, lower surface"\n0.9 0.1\n',
  ],
  ["stations along the chord", "station,cp\n0.9,0.1\n0.2,-0.5\n"],
  ["a digitiser's headings", "X,Y\n0.9,0.1\n0.2,-0.5\n"],
])("a Cp file may have %s", (_, text) => {
  expect(cpFile(text).zones.map(({ runs }) => runs)).toEqual([[{ x: [0.2, 0.9], cp: [-0.5, 0.1] }]]);
});

test("a Cp file keeps both surfaces at one x", () => {
  expect(values(cpFile("0.5 -1\n0.5 0.2\n1 0.3\n").zones[0]).sort()).toEqual([-1, 0.2, 0.3]);
  expect(values(cpFile("x,Cp upper,Cp lower\n0.5,-1,0.2\n1,0.3,0.3\n").zones[0])).toHaveLength(4);
});

test.each([
  [
    "Tecplot zones",
    'variables="x/c","cp"\nzone, t="alpha=.01"\n0 1\n1 0.2\nzone, t="alpha=10"\n0 -3\n1 0.1\n',
  ],
  ["blocks under comments", "# alpha = 0\n0 1\n1 0.2\n\n# alpha = 10\n0 -3\n1 0.1\n"],
  ["a column of angles", "alpha,x,cp\n0,0,1\n0,1,0.2\n10,0,-3\n10,1,0.1\n"],
  ["a column for each angle", "x,Cp (alpha=0),Cp (alpha=10)\n0,1,-3\n1,0.2,0.1\n"],
])("%s are kept apart, and the nearest in angle is shown", (_, text) => {
  const file = cpFile(text);
  expect(file.zones).toHaveLength(2);
  expect([values(zoneFor(file, 2)), values(zoneFor(file, 8))]).toEqual([
    [1, 0.2],
    [-3, 0.1],
  ]);
});

test("a wing's zone is that of the station on show, by its X/L column", () => {
  const zone = (n: number): string =>
    `ZONE T="Run= 1, Section ${n}", I= 2\n${n} 1 0.2 0.03 -0.${n}\n${n} 2 0.9 0.01 0\n`;
  const file = cpFile(
    `VARIABLES = "Section", "Tap", "X/L", "Z/L", "CP"\n${[1, 2, 3, 4, 5, 6, 7].map(zone).join("")}`,
  );
  expect(zoneFor(file, 3, 0.65).runs).toEqual([{ x: [0.2, 0.9], cp: [-0.3, 0] }]);
  expect(values(zoneFor(file, 3, 0.98))).toEqual([-0.7, 0]);
  expect(zoneFor(file, 3, 0.55)).toBeUndefined();
  expect(zoneFor(cpFile('zone t="eta=0.3"\n0 1\n1 0\nzone t="eta=0.7"\n0 0.5\n1 0\n'), 3, 0.7).title).toBe(
    "eta=0.7",
  );
});

test("values above the stagnation Cp are flipped, with a warning", () => {
  const { zones, warnings } = cpFile("# x/c Cp\n0 -1.1\n0.3 1.1\n0.5 1.2\n1 -0.1\n", 0.73);
  expect(values(zones[0])).toEqual([1.1, -1.1, -1.2, 0.1]);
  expect(warnings.join()).toMatch(/stagnation value, 1.14 at Mach 0.73.*flipped/);
  expect(cpFile("0 1.7\n0.3 1.2\n0.5 1.1\n1 -0.1\n", 3).warnings).toEqual([]);
});

test.each([
  ["a short row", "0 0 1\n0.2 0 1\n0.5 0 1\n1 0\n", /cp\.txt: Line 4/],
  ["NaN", "0 NaN\n0.2 1\n0.5 0\n", /Line 1/],
  ["a list of cases", "case,mach,alpha,cn,cm\n1,0.6,2,0.5,-0.1\n2,0.7,3,0.7,-0.1\n", /no column of Cp/],
  ["skin friction", 'variables="x","cf"\n0.1 0.004\n0.2 0.003\n', /no column of Cp. It has x, cf/],
  ["many unnamed columns", "1 2 3 4\n5 6 7 8\n", /no heading that names x and Cp/],
])("%s is refused", (_, text, reason) => {
  expect(() => cpFile(text)).toThrow(reason);
});
