import { join } from "node:path";
import { expect, test } from "vitest";
import { Ledger } from "../../validate/ledger.ts";
import { scratch } from "../api/support.ts";

test("a validation recalls what passed with the same code, and nothing else", () => {
  const path = join(scratch(), "validated.json");
  const measures = [{ label: "gain", value: 6, least: 5, most: Infinity }];
  const ledger = new Ledger(path, "one");
  for (const name of ["kept", "failed later"]) ledger.enter(name, measures);
  ledger.enter("failed later");
  expect(["kept", "failed later"].map((name) => new Ledger(path, "one").recall(name))).toEqual([
    measures,
    undefined,
  ]);
  expect(new Ledger(path, "two").recall("kept")).toBeUndefined();
});
