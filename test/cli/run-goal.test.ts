import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { heterocheb, workspace } from "../support/command.ts";
import { holds } from "../support/goals.ts";

const run = (flags: string, program: string) =>
  heterocheb(["run", ...flags.split(" "), "--batch", "--", "awk", program]);
const BOWL = '{ printf "%.17g\\n", ($1 - 0.3) ^ 2 + 0.1 * ($2 / 2 ^ 31 - 0.5) }';

test("the answer heads the summary and is marked in the plot, and a journal goes on to another goal", async () => {
  const at = workspace();
  const flags = `--seed 1 --journal ${at("j")} --plot ${at("p.svg")}`;
  const lowest = await run(`${flags} --budget 400 --goal minimum`, BOWL);
  expect(holds(JSON.parse(lowest.stdout), 0.3)).toBe(true);
  expect(lowest.stderr).toMatch(/\n\nMinimum +x = 0\.[23]\d+ \(0\.2\d+ to 0\.3\d+\), y = /);
  expect(readFileSync(at("p.svg"), "utf8")).toContain('class="found"');

  const crossing = await run(`${flags} --budget 100000 --goal crossing --level 1 --goal-tolerance 0.004`, BOWL);
  expect(crossing.stderr).toMatch(/Going on from the 400 samples.*\nCrossing +x = -0\.(70|69)/s);
  expect(JSON.parse(crossing.stdout)).toMatchObject({ stoppedBy: "tolerance", goal: { level: 1, tolerance: 0.004 } });
  expect((await run("--budget 100 --goal crossing --level -5", BOWL)).stderr).toContain("none: f does not reach -5");
});

test.each([2, 3])("in %d variables, the answer names each and is drawn", { tags: "slow" }, async (count) => {
  const at = workspace();
  const box = ["a", "b", "c"].slice(0, count).map((name) => `--variable ${name}=0,1`);
  const flags = `${box.join(" ")} --budget 300 --seed 1 --goal maximum --plot ${at("p.svg")}`;
  const { stderr } = await run(flags, "{ print $1 - $2 + 0.1 * $NF / 2 ^ 31 }");
  expect(stderr).toMatch(/Maximum +a = 1[^,]*, b = 0/);
  expect(readFileSync(at("p.svg"), "utf8")).toContain('class="found"');
});

test.each([
  ["--goal crossing", "--level: is required by --goal crossing"],
  ["--goal minimum --level 5", "--level: applies only to --goal crossing"],
  ["--goal-tolerance 0.1", "--goal-tolerance: needs a --goal"],
  ["--goal best", "--goal: "],
])("%s says what is wrong", async (flags, words) => {
  workspace();
  expect(await run(`${flags} --budget 100`, BOWL)).toMatchObject({ status: 1, stderr: expect.stringContaining(words) });
});
