import { expect, test } from "vitest";
import { Random } from "../../../src/math/statistics/random.ts";
import { plot } from "../../../src/results/plot/plot.ts";
import { approximate } from "../../../src/runs/approximate.ts";
import { readStartTable } from "../../../src/runs/request/start-table.ts";
import { Space } from "../../../src/space/space.ts";

const LEVELS: Record<string, number> = { first: 0, poor: 3, worse: 4, last: 0 };
const RULES = Object.keys(LEVELS);
const variables = [
  { name: "rule", choices: RULES },
  { name: "a", domain: [0, 1] as [number, number] },
];

function search(extra: object, budget = 60) {
  const random = new Random(2);
  const oracle = ([rule, a]: (string | number)[]) => LEVELS[rule] + 4 * (Number(a) - 0.6) ** 2 + 0.2 * random.normal();
  return approximate({ oracle, variables, budget, seed: 1, goal: { type: "minimum" }, ...extra });
}

test.each([60, 1500])(
  "with %i samples, the choices that may be best leave out those listed between them",
  async (budget) => {
    const { found = [] } = await search({}, budget);
    expect(new Set(found.flatMap(({ interval }) => interval[0]))).toEqual(new Set(["first", "last"]));
    expect(found[0]).not.toHaveProperty("among");
  },
);

test("so do those under a constraint", async () => {
  const random = new Random(3);
  const { found = [] } = await approximate({
    oracle: ([rule, a]: (string | number)[]) => [
      LEVELS[rule] + Number(a) + 0.2 * random.normal(),
      Number(a) + 0.02 * random.normal(),
    ],
    variables,
    outputs: [{ name: "cost" }, { name: "level" }],
    goal: { type: "minimum", constraints: [{ output: "level", min: 0.5 }] },
    budget: 60,
    seed: 1,
  });
  expect(found[0].interval[0]).toEqual(["first", "last"]);
});

test("`where` can rule a choice out in part of the box", async () => {
  const { nodes, found = [] } = await search({ where: "rule < 3 || a < 0.2" });
  expect(nodes?.x.filter(([rule, a]: unknown[]) => rule === "last" && Number(a) >= 0.2)).toEqual([]);
  expect(found[0].x).toEqual(["first", expect.closeTo(0.6, 0)]);
});

test("a plot has a dot for each choice, by its name, and no curve between them", async () => {
  const [alongRule] = plot(await search({}))
    .split('class="slice"')
    .slice(1);
  expect(alongRule.match(/class="choice"/g)).toHaveLength(4);
  expect(alongRule).toContain(">worse</text>");
  expect(alongRule).not.toContain('class="curve"');
});

test("contours are grey outside the region, and their levels are those inside", () => {
  const box = ["a", "b"].map((name) => ({ name, domain: [0, 1] as [number, number] }));
  const plane = {
    variables: box,
    indices: [
      [0, 0],
      [1, 0],
      [0, 1],
    ],
    coefficients: [100, 50, 50],
  };
  const levelsOf = (svg: string) => [...svg.matchAll(/class="level"[^>]*>(\d+)</g)].map(([, text]) => Number(text));
  const [whole, part] = [plot(plane), plot({ ...plane, where: "a + b <= 1" })];
  expect([whole, part].map((svg) => svg.includes('class="outside"'))).toEqual([false, true]);
  expect(Math.max(...levelsOf(whole))).toBeGreaterThan(150);
  expect(Math.max(...levelsOf(part))).toBeLessThanOrEqual(100);
});

test("a message names a choice, and a table of samples is taken back as a start", () => {
  const rule = { name: "rule", domain: [0, 1] as [number, number], step: 1, choices: ["=max", "true"] };
  expect(new Space([rule]).name([1])).toBe("rule = true");
  expect(readStartTable("rule,y\n'=max,1\nTRUE,2\n", {}, { variables: [rule] }).x).toEqual([["=max"], ["true"]]);
});
