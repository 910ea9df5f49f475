import { expect, test } from "vitest";
import { bestTime } from "../../src/bench/timing.ts";

/** Times passes of a known length on a clock that adds each of `delays` in turn, and rounds down to `tick`. */
async function timed(pass, budget, delays, tick = 1e-9) {
  let [passes, trials, spent] = [0, 0, 0];
  const time = async (work) => {
    passes = 0;
    work();
    const seconds = passes * pass + delays[trials++ % delays.length];
    spent += seconds;
    return tick * Math.floor(seconds / tick);
  };
  return { ratio: (await bestTime(time, () => passes++, budget)) / pass, spent };
}

test.each([1e-4, 3e-3, 0.2])(
  "Firefox's read-back delay is little of the time of a %f s pass",
  async (pass) => {
    const { ratio } = await timed(pass, 0.02, [0.08, 0.155, 0.1]);
    expect(ratio).toBeGreaterThan(1);
    expect(ratio).toBeLessThan(1.15);
  },
);

test("a prompt device is timed within about its budget, even by a coarse clock", async () => {
  const { ratio, spent } = await timed(2e-4, 1, [5e-4], 1e-3);
  expect(ratio).toBeCloseTo(1, 2);
  expect(spent).toBeLessThan(1.5);
  expect((await timed(3, 1, [5e-4])).spent).toBeLessThan(3.1);
});
