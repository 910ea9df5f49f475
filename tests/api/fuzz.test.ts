import { expect, test } from "vitest";
import { attempt, inputFor, TARGETS } from "../../scripts/fuzz/targets.ts";

test.each(Object.keys(TARGETS))("damaged %s files give a value or a typed error", async (name) => {
  const target = await TARGETS[name]();
  const outcomes = new Set();
  for (let seed = 1; seed <= 100; seed++) outcomes.add(await attempt(target, inputFor(target, seed)));
  expect(outcomes).toEqual(new Set(["read", "refused"]));
});
