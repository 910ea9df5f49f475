import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { InputError } from "../../src/errors.ts";
import { cardVariables } from "../../src/node/cards.ts";

const scratch = mkdtempSync(join(tmpdir(), "sonicline-cards-"));
afterAll(() => rmSync(scratch, { recursive: true }));

const BOARD = { "0000:02:00.0": ["0x030000", "0x1a03", "0x2000"] };
const NETWORK = ["0x020000", "0x15b3", "0x101b"];
const CARD = ["0x030200", "0x10de", "0x20b0"];

/** The root of a file system that has these PCI devices. */
function machine(devices, layer = true) {
  const root = mkdtempSync(join(scratch, "root-"));
  const write = (path, text) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), `${text}\n`);
  };
  for (const [address, values] of Object.entries(devices))
    ["class", "vendor", "device"].forEach((name, n) =>
      write(`sys/bus/pci/devices/${address}/${name}`, values[n]),
    );
  if (layer) write("usr/share/vulkan/implicit_layer.d/VkLayer_MESA_device_select.json", "{}");
  return root;
}

const TWO_CARDS = { ...BOARD, "0000:af:00.0": CARD, "0000:3b:00.0": CARD, "0000:10:00.0": NETWORK };
const node = machine(TWO_CARDS);

test.each([
  [{ SONICLINE_CARD: "0" }, "pci-0000_3b_00_0"],
  [{ SONICLINE_CARD: "1", SLURM_JOB_GPUS: "0" }, "pci-0000_af_00_0"],
  [{ SONICLINE_CARD: "af:00.0" }, "pci-0000_af_00_0"],
  [{ SONICLINE_CARD: "0000:af:00.0" }, "pci-0000_af_00_0"],
  [{ SONICLINE_CARD: "00000000:AF:00.0" }, "pci-0000_af_00_0"],
  [{ SLURM_JOB_GPUS: "1", CUDA_VISIBLE_DEVICES: "0" }, "pci-0000_af_00_0"],
  [{ SLURM_JOB_GPUS: "0,1" }, "pci-0000_3b_00_0"],
  [{ SLURM_JOB_GPUS: "0,1", SLURM_STEP_GPUS: "1" }, "pci-0000_af_00_0"],
  [{ SLURM_JOB_GPUS: "7" }, undefined],
  [{ SLURM_JOB_GPUS: "1", DRI_PRIME: "1" }, undefined],
  [{}, undefined],
])("%j chooses %s", (env, tag) => {
  expect(cardVariables(env, node).DRI_PRIME).toBe(tag);
});

test("a lone card is left to the driver, so that the board's display chip is never taken for it", () => {
  const root = machine({ ...BOARD, "0000:3b:00.0": CARD });
  expect(cardVariables({ SLURM_JOB_GPUS: "0" }, root)).toEqual({});
  expect(cardVariables({ SONICLINE_CARD: "0" }, root)).toEqual({});
});

test.each([
  [{ SONICLINE_CARD: "2" }, node, /=2 names no card.*0 to 1, or .*0000:3b:00.0, 0000:af:00.0/],
  [{ SONICLINE_CARD: "10:00.0" }, node, /names no card/],
  [{ SONICLINE_CARD: "1" }, machine({}), /needs Linux/],
  [{ SONICLINE_CARD: "1" }, machine(TWO_CARDS, false), /device-select layer/],
  [{ SONICLINE_CARD: "1", DRI_PRIME: "1" }, node, /DRI_PRIME both choose/],
])("%j is refused", (env, root, message) => {
  expect(() => cardVariables(env, root)).toThrow(InputError);
  expect(() => cardVariables(env, root)).toThrow(message);
});

test("the drivers see the choice, and the rest of the program does not", async () => {
  vi.doMock("../../src/node/cards.ts", () => ({
    cardVariables: () => cardVariables({ SONICLINE_CARD: "1" }, node),
  }));
  vi.doMock("webgpu", () => ({
    globals: {},
    create: () => ({ requestAdapter: () => ({ ...process.env }) }),
  }));
  const before = { ...process.env };
  const { loadDawn } = await import("../../src/node/dawn.ts");
  expect(await (await loadDawn()).native.requestAdapter()).toMatchObject({
    DRI_PRIME: "pci-0000_af_00_0",
    MESA_VK_DEVICE_SELECT_FORCE_DEFAULT_DEVICE: "1",
  });
  expect({ ...process.env }).toEqual(before);
});
