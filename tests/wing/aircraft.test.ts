import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { looksLikeWingFile, wingFileShape } from "../../src/api/wing-shape.ts";
import { InputError } from "../../src/errors.ts";
import { nacaPoints } from "../../src/geometry/naca.ts";
import type { InlineWing } from "../../src/io/wing/json.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";

const encode = (text: string) => new TextEncoder().encode(text);
const GLIDER = readFileSync("meshes/wing-glider.avl", "utf8");
const TRAINER = readFileSync("meshes/wing-trainer-xflr5.xml", "utf8");
const POINTS = nacaPoints("2412", "closed", 30)
  .map((point) => point.join(" "))
  .join("\n");

async function read(text: string, files: Record<string, string> = {}) {
  const file = { name: "wing", bytes: encode(text) };
  expect(looksLikeWingFile(file.bytes)).toBe(true);
  const readFile = async (name: string) => (name in files ? { name, bytes: encode(files[name]) } : undefined);
  const shape = await wingFileShape(file, { ...nodeEnvironment, readFile });
  const { sections, notes = [] } = shape.portable() as InlineWing;
  return {
    airfoils: sections.map(({ airfoil }) => (typeof airfoil === "string" ? airfoil : airfoil.name)),
    rows: sections.map(({ leadingEdge, chord, twist = 0 }) => [...leadingEdge, chord, twist]),
    notes: notes.join("\n"),
    warnings: shape.wing?.warnings.join("\n"),
  };
}

const near = (rows: number[][], digits = 9) =>
  rows.map((row) => row.map((value) => expect.closeTo(value, digits)));

async function expectRefusal(text: string, message: RegExp) {
  const error = await read(text).catch((caught: unknown) => caught);
  expect(error).toBeInstanceOf(InputError);
  expect(String(error)).toMatch(message);
}

describe("AVL", () => {
  const avl = (...lines: string[]) =>
    ["Title", "0", "0 0 0", "6 1 6", "0 0 0", "SURFACE", "Wing", "8 1", ...lines].join("\n");
  const sections = (...rows: string[]) => rows.flatMap((row) => ["SECTION", row]);
  const [root, tip] = ["0 0 0 1 0", "0.5 3 0 0.5 -1"];
  const PLAIN = [
    [0, 0, 0, 1, 0],
    [0.5, 3, 0, 0.5, -1],
  ];

  test("surfaces are scaled, moved, turned and joined, and the rest is named", async () => {
    const { airfoils, rows, warnings } = await read(GLIDER);
    expect(airfoils).toEqual(["naca4415", "naca4412", "naca2412"]);
    expect(rows).toEqual(
      near([
        [0, 0, 0, 0.9, 1.5],
        [0, 4, 0.2, 0.75, 1.5],
        [0.15, 7.5, 0.55, 0.36, -1],
      ]),
    );
    expect(warnings).toMatch(/Left out the surface "Tailplane"/);
    expect(warnings).toMatch(/controls "aileron"/);
    expect(warnings).toMatch(/--mach 0.1 --ref-area 5.25 --ref-chord 0.74 --moment-ref 0.35,0,0.1/);
  });

  test("the main wing is the largest that bears lift, wherever it is listed", async () => {
    const body = ["BODY", "Pod", "10 1", "SCALE", "9 9 9", "BFILE", "pod.dat"];
    const floor = ["SURFACE", "Floor", "1 1", "NOLOAD", ...sections("0 0 -5 20 0", "0 20 -5 20 0")];
    const canard = sections("-3 0 0 0.3 0", "-3 1 0 0.3 0");
    const hull = ["SURFACE", "Hull", "9 1", ...sections("-4 0 0 9 0", "-4 0.4 0 9 0")];
    const text = avl(...canard, ...body, ...floor, ...hull, "surf", "Main", "8 1", ...sections(root, tip));
    const { rows, notes } = await read(text);
    expect(rows).toEqual(PLAIN);
    expect(notes).toMatch(/surface "Wing".*\n.*body "Pod".*\n.*surface "Floor"/);
  });

  test("airfoils come from digits, a file or the lines that follow", async () => {
    const { airfoils, notes } = await read(
      avl(
        ...[...sections(root), "NACA", "12", ...sections("0 1 0 1 0"), "AFIL 0.0 1.0", '"my foil.dat"'],
        ...[...sections("0 2 0 1 0"), "AIRFOIL", POINTS, "CLAF", "1.1", ...sections("0 3 0 1 0")],
        ...[...sections("0 4 0 1 0"), "NACA", "4300"],
      ),
      { "my foil.dat": `Mine\n${POINTS}` },
    );
    expect(airfoils).toEqual(["naca0012", "Mine", "Airfoil at line 19", "naca0012", "naca4312"]);
    expect(notes).toMatch(/end in 00[^]*1 of the wing's 5 sections name no airfoil/);
  });

  test.each([
    ["both sides", sections("0.5 -3 0 0.5 -1", root, tip), /^(?![^]*mirror image)/],
    ["the left side", ["YDUP", "0", ...sections("0.5 -3 0 0.5 -1", root)], /^(?![^]*mirror image)/],
    ["another plane", ["YDUP", "2", "TRAN", "0 2 0", ...sections(root, tip)], /^(?![^]*mirror image)/],
    ["no mirror image", sections(root, tip), /no mirror image/],
    ["tip first", sections(tip, root), /towards -y/],
    ["commas and comments", sections("0,0,0,1,0,5,1", "5d-1, 3., 0, .5, -1 | Xle, 0,5"), /Mach/],
    ["a repeated section", sections(root, root, tip, tip), /^(?![^]*step)/],
    [
      "a winglet",
      sections(root, tip, "0.7 3 0.5 0.2 0"),
      /Left out the winglet, from y = 3 .*90.0 degrees.*60/,
    ],
  ])("%s gives the same half wing", async (_, lines, note) => {
    const { rows, notes } = await read(avl(...lines));
    expect(rows).toEqual(PLAIN);
    expect(notes).toMatch(note);
  });

  test("a panel across the plane of symmetry is cut there, and a step is spread", async () => {
    expect((await read(avl(...sections("0 -3 0 1 2", "0 3 0 1 2")))).rows[0]).toEqual([0, 0, 0, 1, 2]);
    const { rows, notes } = await read(avl(...sections(root, "0 1 0 1 0", "0 1 0 1 3", "0 3 0 1 3")));
    expect(rows.map((row) => [row[1], row[4]]).join(" ")).toBe("0,0 1,0 1.05,3 3,3");
    expect(notes).toMatch(/step at y = 1\./);
  });

  test.each([
    [sections(root, "0,5 3 0 0,5 -1"), /Line 12.*decimals with a point/],
    [["ANGLE", "2,5", ...sections(root, tip)], /Line 10.*decimals with a point/],
    [sections(root, "0.5 3 0 0.5"), /Line 12.*Xle Yle Zle Chord Ainc/],
    [[...sections(root, tip), "SETCION", "1 4 0 0.2 0"], /Line 13.*"SETCION".*keyword/],
    [[...sections(root, tip), "NACA"], /ends where an airfoil/],
    [[...sections(root, tip), "NACA 0.8 1.0", "2412"], /Line 13.*part of an airfoil/],
    [[...sections(root, tip), "AFILE", "lost.dat"], /section 2.*lost\.dat/],
    [sections("-0.5 -3 0 0.5 -1", root, tip), /two sides of "Wing" differ/],
    [sections(root, "0 0 2 1 0"), /no lifting surface/],
  ])("%#: a file that cannot be followed is refused", (lines, message) =>
    expectRefusal(avl(...lines), message),
  );

  test("an airfoil with such headings is not taken for one", () => {
    const text = `Foil\nBy us\nSurface 1\n${POINTS}\nSection 2\n${POINTS}`;
    expect(looksLikeWingFile(encode(text))).toBe(false);
  });
});

describe("XFLR5", () => {
  test("span runs along the dihedral, twist is about the quarter chord, and tilt about the root's nose", async () => {
    const { airfoils, rows, warnings } = await read(TRAINER);
    expect(airfoils).toEqual(["NACA 2412", "NACA 2412", "NACA 2410"]);
    // The tip's quarter chord is at (70, 400 + 500 cos 6°, 500 sin 6°) before the tilt, which levels its chord.
    expect(rows).toEqual(
      near(
        [
          [100, 0, 50, 240, 2],
          [100, 400, 50, 240, 2],
          [131.781, 897.261, 99.789, 160, 0],
        ],
        2,
      ),
    );
    expect(warnings).toMatch(/Left out the wing "Elevator"[^]*0.001 m/);
  });

  test("the type picks the main wing, and an airfoil's title finds its file", async () => {
    const swapped = TRAINER.replace("MAINWING", "SECONDWING").replace("ELEVATOR", "MAINWING");
    const files = { "MH 32 8.7%.dat": `MH 32\n${POINTS}` };
    const { airfoils, rows } = await read(swapped.replaceAll("NACA 0009", "MH 32 8.7%"), files);
    expect([airfoils[0], rows[1]]).toEqual(["MH 32", [830, 280, 0, 100, 0]]);
  });

  test.each([
    ["<Chord>160.0", "<Chord>160,5", /Section 3.*<Chord>.*decimal point.*"160,5"/],
    ["<Chord>160.0</Chord>", "", /Section 3.*one <Chord>/],
    ["100.0, 0.0, 50.0", "100,0, 0,0, 50,0", /<Position> must be 3 numbers/],
    ["900.0", "300.0", /Section 3.*must rise/],
    ["NACA 2410", "Our foil", /section 3.*"Our foil.dat"/],
    ["<isFin>false</isFin>", "<isFin>", /Line \d+ of the XML/],
  ])("%s as %s is refused", (from, to, message) => expectRefusal(TRAINER.replaceAll(from, to), message));
});
