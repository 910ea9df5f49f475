import { expect, test } from "vitest";
import { prepare } from "../../src/api/prepare.ts";
import { specFromQuery } from "../../src/app/case-spec.ts";
import { pointOf, withDefaults } from "../../src/case/defaults.ts";
import type { Options } from "../../src/case/options.ts";
import { parseOptions } from "../../src/case/parse-options.ts";
import { pointWarnings } from "../../src/case/range-warnings.ts";
import { parseSweep } from "../../src/case/sweep.ts";
import { createProgram } from "../../src/cli/program.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";

const USUAL = { Re: "6e6", AoA: "2", Ma: "0.7", model: "SA" };
const OURS = { reynolds: 6e6, alpha: 2, mach: 0.7, model: "spalart-allmaras" };
const caseFile = (json: object) => prepare({ shape: Buffer.from(JSON.stringify(json)) }, nodeEnvironment);
const commandLine = (words: string) => createProgram().parseAsync(words.split(" "), { from: "user" });

test("the field's names work in the library, case files, the address and flags", async () => {
  expect(parseOptions(USUAL)).toEqual(OURS);
  expect((await caseFile({ shape: "naca0012", ...USUAL })).options).toMatchObject(OURS);
  expect(parseOptions(specFromQuery(`shape=naca0012&${new URLSearchParams(USUAL)}`).spec.options)).toEqual(
    OURS,
  );
  expect(specFromQuery("shape=naca0012&aoa=0:4:2").spec.options).toEqual({ alpha: "0:4:2" });
  const solve = createProgram().commands.find((command) => command.name() === "solve");
  solve.parseOptions("--Re 6e6 --aoa=2 --MACH 0.7 --model s-a".split(" "));
  expect(parseOptions(solve.opts())).toEqual(OURS);
});

test("two names of one option are refused", () => {
  expect(() => parseOptions({ re: 1e6, reynolds: 2e6 })).toThrow(
    'reynolds is given twice, as "re" and "reynolds"',
  );
});

test("a name is suggested only if it is close", async () => {
  expect(() => parseOptions({ reynold: 1e6 })).toThrow('Did you mean "reynolds"?');
  expect(() => parseOptions({ cd: 0.01 })).toThrow(/no option "cd"\.$/);
  expect(() => parseOptions({ model: "les" })).toThrow(/not "les"\.$/);
  await expect(caseFile({ shape: "naca0012", remarks: "x" })).rejects.toThrow(/no key "remarks"\.$/);
  await expect(commandLine("solve naca0012 --speed 3")).rejects.toThrow(
    '"--speed". See: sonicline solve --help',
  );
  await expect(commandLine("run naca0012")).rejects.toThrow('"run". See: sonicline --help');
});

test("a shape is suggested only if it is close", async () => {
  const load = (shape: string) => prepare({ shape }, nodeEnvironment);
  await expect(load("SC(2)-0715")).rejects.toThrow(/nearest built-in is "sc2-07/);
  await expect(load("goe398")).rejects.toThrow('"goe398". "sonicline shapes" lists the built-ins.');
});

test("a sweep quotes what was typed, and names the comma", () => {
  expect(() => parseSweep({ mach: "0,75" })).toThrow(/"0,75" was read as a list.*write 0\.75/);
  expect(() => parseSweep({ reynolds: "6,500,000" })).toThrow(/"6,500,000".*write 6500000/);
});

test.each([
  [{ mach: "0,75" }, 'not "0,75". A comma cannot mark decimals: write 0.75.'],
  [{ reynolds: "6,500,000" }, "A comma cannot group digits: write 6500000."],
  [{ temperature: -56.5 }, "degrees Celsius, give 216.65"],
  [{ mach: 250 }, "m/s, give about 0.73"],
  [{ transition: "5" }, "percent of the chord, give 0.05"],
])("%j is refused with what may have been meant", (options, hint) => {
  expect(() => parseOptions(options)).toThrow(hint);
});

async function warningsOf(given: Options): Promise<string[]> {
  const { plan } = await prepare({ shape: "naca0012", cells: "32x8", ...given }, nodeEnvironment);
  const options = withDefaults(given);
  return [...plan.make().warnings, ...pointWarnings(pointOf(options), options)];
}

test.each<[Options, RegExp]>([
  [{ reynolds: 6.5 }, /reynolds is 6.5.*millions, give 6.5e6/],
  [{ reynolds: 200 }, /thousands, give 200e3/],
  [{ reynolds: 3, model: "laminar" }, /not a continuum.*3e6/],
  [{ reynolds: 9e6, model: "laminar" }, /not stay laminar/],
  [{ reynolds: 1e6, temperature: 15 }, /Celsius, give 288.15/],
  [{ reynolds: 1e6, temperature: 59 }, /Fahrenheit, give 288.15/],
  [{ reynolds: 1e6, wallTemperature: 1.2 }, /wallTemperature.*a ratio/],
  [{ mach: 25 }, /perfect gas.*m\/s/],
  [{ alpha: 90 }, /past stall/],
  [{ cl: 5 }, /cl is 5/],
  [{ farfield: 2 }, /farfield is 2/],
  [{ refChord: 1000 }, /chord is 1\. It must be in the shape's own units/],
  [{ momentRef: [25, 0] }, /momentRef is 25,0/],
])("%j has a warning", async (options, warning) => {
  expect(await warningsOf(options)).toContainEqual(expect.stringMatching(warning));
});

test.each<Options>([
  { reynolds: 6e4, temperature: 110, alpha: 20 },
  { reynolds: 40, model: "laminar", mach: 0.2 },
  { mach: 8, reynolds: 1e6, temperature: 55, wallTemperature: 300 },
  { refChord: 2, momentRef: [0, 0] },
])("%j has none", async (options) => {
  expect((await warningsOf(options)).filter((warning) => /^\w+ is \d/.test(warning))).toEqual([]);
});

test("a result that names no edition is a case of the first", async () => {
  const result = (options: object) =>
    caseFile({ status: "converged", options: { shape: "naca0012", ...options } });
  expect((await result({})).options.edition).toBe(1);
  expect((await result({ edition: 2 })).options.edition).toBe(2);
});
