import { expect, test } from "vitest";
import { Random } from "../../src/math/statistics/random.ts";
import { eachX, momentsOf } from "../../src/oracles/samples.ts";
import { outliersWarning } from "../../src/samples/outliers.ts";

type Draw = (x: number, random: Random) => number;

/** The warnings for one answer on [-1, 1], with so many samples in each entry. */
function warningsFor(draw: Draw, entries: number, repeats: number, seed = 1) {
  const random = new Random(seed);
  const x = Float64Array.from({ length: entries }, (_, i) => (2 * i) / (entries - 1) - 1);
  const plan = { x, count: x.map(() => repeats) };
  return outliersWarning([
    {
      plan,
      moments: momentsOf(
        plan,
        eachX(plan).map((at) => draw(at, random)),
      ),
    },
  ]);
}

const rarely = (random: Random) => Number(random.uniform() < 0.01);

test.each([-9999, -999, -99.99, 9999, 99999, -32768, 1e20, 1e30])("%d is found, alone or within moments", (code) => {
  for (const sigma of [0, 0.02])
    for (const repeats of [1, 2, 5, 9, 100]) {
      const draw: Draw = (x, random) => (rarely(random) ? code : Math.sin(3 * x) + sigma * random.normal());
      const [{ message }] = warningsFor(draw, 500, repeats);
      expect(JSON.parse(/`missing`: (.*)\.$/.exec(message)?.[1] ?? "")).toEqual([code]);
    }
});

test("several codes are named, and a rare event beside them is not", () => {
  const draw: Draw = (x, random) => (rarely(random) ? -9999 : rarely(random) ? 9999 : x + 100 * rarely(random));
  expect(warningsFor(draw, 1000, 2)[0].message).toContain("[9999,-9999]");
});

test.each<[string, Draw]>([
  ["a shock", (x, random) => x * x + 0.05 * random.normal() + 100 * rarely(random)],
  ["a shock of about 999.9", (_, random) => 0.02 * random.normal() + 999.94 * rarely(random)],
  ["claims", (x, random) => x - 500 * Math.log(random.uniform()) * rarely(random)],
  ["a time limit", (_, random) => (rarely(random) ? 30_000 : 20 + random.normal())],
  ["a prize", (_, random) => 1e6 * rarely(random)],
  ["heavy-tailed counts", (_, random) => Math.round(random.uniform() ** -1.5)],
  ["loud noise", (_, random) => 1000 * random.normal()],
  ["a steep exponential", (x) => Math.exp(40 * x)],
  ["powers of ten", (x) => 10 ** Math.round(20 * x)],
  ["a pole", (x) => 1 / (x * x + 1e-9)],
  ["a narrow peak", (x) => 1e6 * Math.exp(-1e6 * x * x)],
  ["a level near a code", (_, random) => 998 + rarely(random)],
  ["a constant", () => 9999],
])("%s is no error code", (_, draw) => {
  for (const entries of [9, 101])
    for (const repeats of [1, 2, 10, 100])
      for (const seed of [1, 2, 3]) expect(warningsFor(draw, entries, repeats, seed)).toEqual([]);
});
