import { ESLint } from "eslint";
import { expect, test } from "vitest";

const eslint = new ESLint();

test.each([
  ["src/solver/a.ts", 'import "../gpu/device.ts";', true],
  ["src/solver/deep/a.ts", 'await import("../../cpu/backend.ts");', true],
  ["src/solver/a.ts", 'import "../results/result.ts";', true],
  ["src/results/a.ts", 'import "../io/text/json.ts";', true],
  ["src/results/a.ts", 'import "../solver/run.ts";', false],
  ["src/mesh/a.ts", 'import "../cpu/backend.ts";', true],
  ["src/io/a.ts", 'import "node:fs";', true],
  ["src/gpu/a.ts", 'await import("webgpu");', true],
  ["src/index.ts", 'import "./node/gpu.ts";', true],
  ["src/app/a.ts", "process.exit();", true],
  ["src/cli/a.ts", "document.close();", true],
  ["src/gpu/a.ts", 'import "../cpu/backend.ts";', false],
  ["src/node.ts", 'import "node:fs"; import "./node/gpu.ts";', false],
  ["src/app/a.ts", "document.close();", false],
])("in %s, %s is refused: %s", async (filePath, code, refused) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(
    refused ? [expect.stringMatching(/^no-restricted-/)] : [],
  );
});

test("a circle of imports is refused, even through a type", async () => {
  const code = 'export type { Run } from "./run.ts";';
  const [{ messages }] = await eslint.lintText(code, { filePath: "src/solver/multigrid.ts" });
  expect(messages.map(({ message }) => message)).toEqual([
    expect.stringMatching(/circle: run.ts > .*multigrid.ts/),
  ]);
});
