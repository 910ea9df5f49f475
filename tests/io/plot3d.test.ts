import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/errors.ts";
import { looksLikePlot3d, readPlot3d, writePlot3d } from "../../src/io/plot3d/grid.ts";
import { importGrid } from "../../src/mesh/import.ts";
import { gridOf, mapPoints, pointOf, sectionGrid, wingGrid } from "../mesh/sample-grids.ts";

const SEED = { seed: 2822, numRuns: Number(process.env.FUZZ_RUNS ?? 500) };
const utf8 = (text) => new TextEncoder().encode(text);
/** Exact in f32, so that every dialect holds the very same numbers. */
const section = mapPoints(sectionGrid("c"), (point) => point.map((value) => Math.fround(value) + 0));

/** The sizes, coordinates and IBLANK of a grid as a file lists them. */
function contents({ dimension, cells, points }, blanked = false) {
  const axes = [0, 1, 2].slice(0, dimension);
  return {
    sizes: axes.map((axis) => cells[axis] + 1),
    reals: axes.flatMap((axis) => [...points.filter((_, at) => at % 3 === axis)]),
    flags: blanked ? Array(points.length / 3).fill(1) : [],
  };
}

function asText({ sizes, reals, flags }, counted, format = String) {
  return `${counted ? "1\n" : ""}${sizes.join(" ")}\n${[...reals.map(format), ...flags].join("\n")}\n`;
}

function asBinary({ sizes, reals, flags }, counted, little, realBytes, markerBytes) {
  const pack = (values, type, width) => {
    const view = new DataView(new ArrayBuffer(values.length * width));
    values.forEach((value, n) => view[`set${type}${8 * width}`](n * width, value, little));
    return Buffer.from(view.buffer);
  };
  const marker = ({ length }) =>
    markerBytes === 8 ? pack([BigInt(length)], "BigInt", 8) : pack(markerBytes ? [length] : [], "Int", 4);
  const records = [
    pack([1], "Int", 4),
    pack(sizes, "Int", 4),
    Buffer.concat([pack(reals, "Float", realBytes), pack(flags, "Int", 4)]),
  ];
  return Buffer.concat(
    records.slice(counted ? 0 : 1).flatMap((record) => [marker(record), record, marker(record)]),
  );
}

function extruded(planes, thinIndex, normalAxis) {
  return gridOf(section.cells.slice(0, 2).toSpliced(thinIndex, 0, planes - 1), (...indices) =>
    pointOf(section, ...indices.toSpliced(thinIndex, 1))
      .slice(0, 2)
      .toSpliced(normalAxis, 0, -indices[thinIndex]),
  );
}

function expectSection(bytes, label?) {
  expect(looksLikePlot3d(bytes), label).toBe(true);
  expect(JSON.stringify(readPlot3d(bytes)), label).toBe(JSON.stringify(section));
}

function expectRefusal(bytes, message) {
  expect(looksLikePlot3d(bytes)).toBe(true);
  expect(() => readPlot3d(bytes)).toThrow(InputError);
  expect(() => readPlot3d(bytes)).toThrow(message);
}

describe("dialects", () => {
  const shapes = [["2D", section]];
  for (const planes of [1, 2]) {
    for (const index of [0, 1, 2]) {
      for (const axis of [0, 1, 2])
        shapes.push([`${planes} thick in ${"ijk"[index]} and ${"xyz"[axis]}`, extruded(planes, index, axis)]);
    }
  }

  test.each(shapes)("%s reads the same in text and in every binary form", (_, grid) => {
    for (const blanked of [false, true]) {
      for (const counted of [false, true]) {
        const block = contents(grid, blanked);
        expectSection(utf8(asText(block, counted)), `text ${[blanked, counted]}`);
        for (const form of [true, false].flatMap((little) =>
          [4, 8].flatMap((real) => [0, 4, 8].map((marker) => [little, real, marker])),
        )) {
          expectSection(asBinary(block, counted, ...form), `binary ${[blanked, counted, form]}`);
        }
      }
    }
  });

  const plain = asText(contents(section), true);
  test.each([
    ["one line", utf8(plain.replaceAll("\n", " "))],
    ["ragged lines", utf8(plain.replace(/\n/g, (_, at) => (at % 5 ? "\t " : "\r\n\r\n")))],
    ["commas", utf8(plain.replaceAll("\n", ",\r"))],
    [
      "D exponents",
      utf8(asText(contents(section), true, (value) => value.toExponential().replace("e", "D"))),
    ],
    ["no leading zero", utf8(plain.replace(/\b0\./g, "."))],
    ["touching fields", utf8(plain.replaceAll("\n-", "-"))],
    ["a byte-order mark", utf8(`\ufeff${plain}`)],
    ["UTF-16", Buffer.from(plain, "utf16le")],
  ])("%s", (_, bytes) => expectSection(bytes));

  test("repeat counts and three-digit exponents", () => {
    const { points } = readPlot3d(utf8("2*2\n 2*20., 2*-1.5d0\n0.1-100 2*3 0.1+101"));
    expect([...points]).toEqual([20, 1e-101, 0, 20, 3, 0, -1.5, 3, 0, -1.5, 1e100, 0]);
  });

  test("a 3D block stays 3D", () => {
    const wing = wingGrid("o", "h");
    expect(readPlot3d(asBinary(contents(wing, true), true, false, 8, 4))).toEqual(wing);
  });
});

describe("refusals", () => {
  const block = contents(section);
  const text = asText(block, true);

  test("several blocks", () => {
    const twice = {
      sizes: [...block.sizes, ...block.sizes],
      reals: [...block.reals, ...block.reals],
      flags: [],
    };
    expectRefusal(utf8(`2\n${asText(twice, false)}`), /2 blocks/);
    expectRefusal(utf8(`2\n${asText(twice, false)}`.slice(0, 900)), /2 blocks/);
    const binary = asBinary(twice, true, true, 8, 4);
    binary[4] = 2;
    expectRefusal(binary, /2 blocks/);
  });

  test("a hole", () => {
    const holed = contents(section, true);
    holed.flags[27] = 0;
    expectRefusal(utf8(asText(holed, true)), /IBLANK = 0 at point \(3, 2\)/);
  });

  test("too little or too much data", () => {
    expectRefusal(
      utf8(`${text.slice(0, text.indexOf("\n", 2000))}\n-`),
      /truncated: 25 x 7 points need 350 values/,
    );
    expectRefusal(utf8(`${text}1.5\n`), /does not match its header/);
    for (const marker of [0, 4]) {
      for (const little of [true, false])
        expectRefusal(asBinary(block, true, little, 8, marker).subarray(0, 2001), /truncated/);
    }
  });

  test("what is not a finite number", () => {
    for (const word of ["NaN", "0x10", "1e999", "*******"]) {
      expectRefusal(
        utf8(text.split("\n").with(9, word).join("\r\n")),
        `Line 10 of the Plot3D file has "${word}"`,
      );
    }
    expectRefusal(
      asBinary({ ...block, reals: block.reals.with(176, NaN) }, true, true, 8, 4),
      /y = NaN at point \(2, 1\)/,
    );
  });

  test("a header that claims 1e12 points", () => {
    for (const sizes of [
      [1e6, 1e6],
      [1e4, 1e4, 1e4],
    ]) {
      const huge = { sizes, reals: [0.5, 0.25, 0.125], flags: [] };
      for (const counted of [true, false]) {
        expectRefusal(utf8(asText(huge, counted)), /the limit is 20000000/);
        expectRefusal(asBinary(huge, counted, true, 8, 4), /the limit is 20000000/);
      }
    }
    expectRefusal(utf8("1000000 1000000\n2000000000000*0.5"), /the limit is 20000000/);
  });
});

describe("other files are not claimed", () => {
  const stations = Array.from({ length: 21 }, (_, n) => (1 - Math.cos((Math.PI * n) / 20)) / 2);
  const side = (sign, scale = 1, extra = "") =>
    stations.map(
      (x) =>
        `${+(scale * x).toFixed(4)} ${+(scale * (0.02 + sign * 0.15 * Math.sqrt(x) * (1 - x))).toFixed(4)}${extra}\n`,
    );
  const selig = (...options) => [...side(1, ...options).reverse(), ...side(-1, ...options)].join("");
  const lednicer = `21 21\n\n${side(1).join("")}\n${side(-1).join("")}`;

  test.each([
    ["Selig", `Section\n${selig()}`],
    ["a numeric title", `4412\n${selig(100)}`],
    ["a count line", `42\n${selig(100)}`],
    ["whole millimetres", selig(1e6).replaceAll("-", "")],
    ["a third column", selig(100, " 5")],
    ["decimal commas", `42 2\n${selig().replaceAll(".", ",")}`],
    ["Lednicer counts", lednicer],
    ["a numeric title and Lednicer counts", `23012\n${lednicer}`],
    ["JSON", '{ "shape": "naca0012", "cells": [256, 64] }'],
    ["nothing", ""],
    ["zeros", "\0".repeat(100)],
  ])("%s", (_, text) => {
    expect(looksLikePlot3d(utf8(text))).toBe(false);
    expect(looksLikePlot3d(Buffer.from(text, "utf16le"))).toBe(false);
  });
});

describe("properties", () => {
  test("what is written reads back exactly", () => {
    const cells = fc.array(fc.integer({ min: 2, max: 4 }), { minLength: 2, maxLength: 3 });
    const values = fc.infiniteStream(fc.double({ noNaN: true, noDefaultInfinity: true }));
    const property = fc.property(cells, values, (cells, values) => {
      const grid = gridOf(cells, () => cells.map(() => values.next().value));
      expect(readPlot3d(writePlot3d(grid))).toEqual(grid);
    });
    fc.assert(property, SEED);
  });

  test("a damaged file gives a mesh or an InputError", () => {
    const originals = [section, extruded(2, 0, 1), wingGrid("c", "o")].flatMap((grid) => [
      writePlot3d(grid),
      asBinary(contents(grid, true), true, false, 4, 4),
      asBinary(contents(grid), false, true, 8, 0),
    ]);
    const place = fc.oneof(fc.nat(30), fc.nat(100_000));
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(...utf8("019*-.,eD \n\0")));
    const edits = fc.array(fc.tuple(place, byte), { maxLength: 4 });
    const property = fc.property(
      fc.constantFrom(...originals),
      edits,
      fc.option(place, { freq: 2, nil: undefined }),
      (original, edits, end) => {
        const bytes = Uint8Array.from(original).subarray(0, end);
        for (const [at, value] of edits) bytes[at % bytes.length] = value;
        expect(looksLikePlot3d(bytes)).toBeTypeOf("boolean");
        let mesh;
        try {
          ({ mesh } = importGrid(readPlot3d(bytes)));
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          return;
        }
        const { chord, area, quarterChord } = mesh.reference;
        expect([...mesh.points, chord, area, ...quarterChord].every(Number.isFinite)).toBe(true);
      },
    );
    fc.assert(property, SEED);
  });
});
