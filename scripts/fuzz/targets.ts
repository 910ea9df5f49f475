import { readFileSync } from "node:fs";
import crc from "crc-32";
import { gzipSync } from "fflate";
import { saveCheckpoint, snapshotFrom } from "../../src/api/checkpoint.ts";
import { prepare } from "../../src/api/prepare.ts";
import { Session } from "../../src/api/session.ts";
import { readCpFile } from "../../src/app/plots/cp-file.ts";
import { InputError } from "../../src/errors.ts";
import { builtInSection } from "../../src/geometry/built-in.ts";
import { browserGpu } from "../../src/gpu/device.ts";
import { readSectionFile } from "../../src/io/airfoil/formats.ts";
import { readAirfoil } from "../../src/io/airfoil/read.ts";
import { writeSu2 } from "../../src/io/mesh/su2.ts";
import { readPlot3d, writePlot3d } from "../../src/io/plot3d/grid.ts";
import { writePlot3dGrid } from "../../src/io/plot3d/solution.ts";
import { importGrid } from "../../src/mesh/import.ts";
import { mutate, pick, seeded, type Random } from "./mutate.ts";

export interface Target {
  /** A damaged copy of a sound file. */
  input(random: Random): Uint8Array;
  read(bytes: Uint8Array): unknown;
}

/** It has no `readFile`, so a damaged path opens nothing. No device is asked for. */
const environment = { gpu: browserGpu };
const SMALL = { shape: "naca2412", cells: "32x8", backend: "cpu" } as const;
/** Where a checkpoint gives its header's length, and where the header starts. */
const HEADER = { lengthAt: 20, at: 24 };

const CP_ZONES =
  'variables="x/c","cp"\nzone t="alpha=0, eta=0.2"\n0 1\n0.5 -0.4\n1 0.1\nzone t="alpha=4"\n0 0.8\n0.5 -0.7\n1 0.1\n';
const CP_COLUMNS =
  "surface,alpha,x (mm),-Cp\nupper,2,0,-1\nupper,2,50,0.6\nlower,2,50,0.1\nupper,4,0,-0.9\nlower,4,100,-0.1\n";
const NAMES = [
  "NACA 65(216)-415 a=0.5",
  "naca64a210",
  "naca23012-64",
  "naca16-212",
  "diamond7.5",
  "SC(2)-0714",
];

const files = (...paths: string[]): Uint8Array[] => paths.map((path) => readFileSync(path));

const inputs = (...names: string[]): Uint8Array[] =>
  files(...names.map((name) => `tests/inputs/files/${name}`));

function fromSamples(samples: readonly Uint8Array[], read: Target["read"]): Target {
  return { input: (random) => mutate(pick(random, samples), random), read };
}

/** Most inputs get a right checksum, or none would reach the parser behind it. */
function damageCheckpoint(sound: Buffer, random: Random): Uint8Array {
  if (random() < 0.1) return mutate(sound, random);
  const end = HEADER.at + sound.readUInt32LE(HEADER.lengthAt);
  const parts: Uint8Array[] = [sound.subarray(HEADER.at, end), sound.subarray(end, -4)];
  const chosen = random() < 0.8 ? 0 : 1;
  parts[chosen] = mutate(parts[chosen], random);
  const bytes = Buffer.concat([sound.subarray(0, HEADER.at), ...parts, Buffer.alloc(4)]);
  bytes.writeUInt32LE(parts[0].length, HEADER.lengthAt);
  bytes.writeInt32LE(crc.buf(bytes.subarray(0, -4)), bytes.length - 4);
  return bytes;
}

const readShape: Target["read"] = (shape) => prepare({ shape }, environment);

export const TARGETS: Record<string, () => Promise<Target>> = {
  airfoil: async () =>
    fromSamples(
      files(
        "meshes/section-naca2412-blunt.dat",
        "meshes/section-rae2822-lednicer.dat",
        "meshes/section-naca23112-mm.csv",
      ),
      readAirfoil,
    ),
  table: async () =>
    fromSamples(
      inputs(
        "aerodyn-coords.txt",
        "airfoiltools-export.csv",
        "cad-dihedral-plane.csv",
        "designmodeler-two-groups.txt",
        "excel-unit-and-scaled-columns.csv",
        "icem-formatted-points.txt",
        "openvsp-symmetric-flag.af",
        "solidworks-mm-suffix.sldcrv",
        "table-x-camber-thickness.csv",
      ),
      readShape,
    ),
  dxf: async () =>
    fromSamples([...inputs("polyline.dxf"), ...files("meshes/section-rib.dxf")], readSectionFile),
  javafoil: async () => fromSamples(inputs("javafoil.xml"), readSectionFile),
  cp: async () =>
    fromSamples([Buffer.from(CP_ZONES), Buffer.from(CP_COLUMNS)], (bytes) =>
      readCpFile({ name: "cp", bytes }),
    ),
  name: async () =>
    fromSamples(
      NAMES.map((name) => Buffer.from(name)),
      (bytes) => builtInSection(Buffer.from(bytes).toString()),
    ),
  async plot3d() {
    const { mesh } = (await prepare(SMALL, environment)).plan.make();
    return fromSamples([writePlot3d(mesh), writePlot3dGrid(mesh)], (bytes) => importGrid(readPlot3d(bytes)));
  },
  async su2() {
    const text = writeSu2((await prepare({ ...SMALL, cells: "16x4" }, environment)).plan.make().mesh);
    return fromSamples([text, gzipSync(text)], readShape);
  },
  gmsh: async () =>
    fromSamples(
      files(
        ...["22", "22-binary", "41", "41-binary", "41-3d"].map(
          (name) => `tests/mesh/files/diamond-${name}.msh`,
        ),
      ),
      readShape,
    ),
  blocks: async () => fromSamples(files("tests/mesh/files/two-blocks.xyz"), readShape),
  elements: async () =>
    fromSamples(files("tests/fixtures/v1/elements.json", "tests/mesh/files/two-elements.dat"), readShape),
  case: async () =>
    fromSamples(
      files(
        "meshes/case-rae2822-viscous.json",
        "tests/fixtures/v1/case.json",
        "tests/fixtures/v1/result.json",
      ),
      readShape,
    ),
  wing: async () =>
    fromSamples(files("meshes/wing-rectangular.json", "meshes/wing-transport.json"), readShape),
  avl: async () => fromSamples(files("meshes/wing-glider.avl", "tests/wing/files/wing.avl"), readShape),
  xflr5: async () =>
    fromSamples(files("meshes/wing-trainer-xflr5.xml", "tests/wing/files/wing-xflr5.xml"), readShape),
  async checkpoint() {
    const session = await Session.open(SMALL, environment);
    const run = await session.createRun();
    run.start();
    await run.advance();
    const sound = Buffer.from((await saveCheckpoint(session.setup, run)) ?? []);
    return {
      input: (random) => damageCheckpoint(sound, random),
      read: (bytes) => snapshotFrom(session.setup, run.records[0].point, bytes),
    };
  },
};

export function inputFor(target: Target, seed: number): Uint8Array {
  return target.input(seeded(seed));
}

/** Reads one input. Anything but a value or an `InputError` is thrown. */
export async function attempt(target: Target, bytes: Uint8Array): Promise<"read" | "refused"> {
  try {
    await target.read(bytes);
    return "read";
  } catch (error) {
    if (error instanceof InputError) return "refused";
    throw error;
  }
}
