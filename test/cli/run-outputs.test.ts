import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { heterocheb, workspace } from "../support/command.ts";

const BOTH = "--output wait --output cost";
const run = (flags: string, program: string) =>
  heterocheb(["run", "--domain", "0,1", "--seed", "1", ...flags.split(" "), "--", "awk", program]);
const NOISY = "{ u = $2 / 2 ^ 31 - 0.5; print $1 + u, 100 - 50 * $1 + 10 * u }";

async function valueAt(result: string, x: number, ...flags: string[]) {
  const { stdout } = await heterocheb(["evaluate", "-", "--x", `${x}`, ...flags], { stdin: result });
  return JSON.parse(stdout).y[0];
}

test.each([
  ["", 'BEGIN { x = {x}; print "step 7"; print x, 100 - 50 * x }'],
  [" --batch", '{ print "Simulator 4.2"; print $1 "," 100 - 50 * $1 }'],
  [" --batch", '{ printf "{\\"cost\\": %f, \\"wait\\": %f}\\n", 100 - 50 * $1, $1 }'],
  [" --batch --pattern (?<cost>\\S+)/(?<wait>\\S+)", '{ print 100 - 50 * $1 "/" $1 }'],
])("each output is read in its place with%s from %s", async (flags, program) => {
  workspace();
  const { stdout, stderr } = await run(`${BOTH} --budget 30${flags}`, program);
  expect(stderr).toMatch(/Output +wait\n.*Output +cost\n/s);
  expect(await valueAt(stdout, 0.3, "--output", "wait")).toBeCloseTo(0.3, 3);
  expect(await valueAt(stdout, 0.3, "--output", "cost")).toBeCloseTo(85, 2);
});

test("a journal goes on with the same outputs and no others, and each output can be used", async () => {
  const at = workspace();
  const flags = `--batch --journal ${at("j")}`;
  const first = await run(`${BOTH} ${flags} --budget 300`, NOISY);
  const again = await run(`${BOTH} ${flags} --budget 300`, NOISY);
  expect(JSON.parse(again.stdout).outputs.cost.coefficients).toEqual(
    JSON.parse(first.stdout).outputs.cost.coefficients,
  );

  const more = await run(`${BOTH} ${flags} --budget 100000 --tolerance wait=0.03 --plot ${at("p.svg")}`, NOISY);
  expect(more.stderr).toContain("Going on from the 300 samples");
  const { stoppedBy, outputs } = JSON.parse(more.stdout);
  expect(stoppedBy).toBe("tolerance");
  expect(outputs.wait.errorBound).toBeLessThanOrEqual(0.03);
  expect(outputs.cost.errorBound).toBeGreaterThan(0.03);
  for (const name of ["wait", "cost"]) expect(readFileSync(at(`p-${name}.svg`), "utf8")).toContain(`>${name}<`);

  const use = (...args: string[]) => heterocheb(args, { stdin: more.stdout });
  const alone = (command: string) => heterocheb([command, "-"], { stdin: JSON.stringify(outputs.cost) });
  expect(await use("analyze", "-", "--output", "cost")).toEqual({ ...(await alone("analyze")), status: 0 });
  expect((await use("plot", "-", "--output", "cost")).stdout).toContain("<svg");
  for (const wrong of [[], ["--output", "loss"]])
    expect(await use("analyze", "-", ...wrong)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/wait, cost/),
    });

  const swapped = await run(`--output cost --output wait ${flags} --budget 300`, NOISY);
  expect(swapped).toMatchObject({ status: 1, stderr: expect.stringContaining("--output") });
});

test("a run starts from the chosen rows of a table, and pays only for the rest", async () => {
  const at = workspace();
  const rows = Array.from({ length: 40 }, (_, k) => {
    const [x, u] = [k / 39, 0.4 * Math.sin(k * k)];
    return k % 4 ? `${100 - 50 * x + 10 * u},${x},${x + u},done` : `0,${x},99,failed`;
  });
  writeFileSync(at("runs.csv"), `cost,x,wait,state\n${rows.join("\n")}\n`);
  const flags = `${BOTH} --batch --budget 100 --start ${at("runs.csv")} --only state:done --journal ${at("j")}`;
  const program = `{ print $1 >> "${at("calls")}" } ${NOISY}`;
  for (const _ of ["first", "again"]) {
    const { stdout } = await run(flags, program);
    expect(JSON.parse(stdout).samplesUsed).toBe(100);
    expect(readFileSync(at("calls"), "utf8").trim().split("\n")).toHaveLength(70);
    expect(Math.abs((await valueAt(stdout, 0.5, "--output", "wait")) - 0.5)).toBeLessThan(0.15);
  }
});

test.each([
  ["--only state:done", "--only: says how to read the table of --start"],
  ["--output wait,cost", "once for each output"],
  [`${BOTH} --tolerance loss=1`, "must name only outputs"],
  [`${BOTH} --retries 0`, "Have it print wait, cost last"],
])("%s says what is wrong", async (flags, words) => {
  workspace();
  const failed = await run(`${flags} --budget 100`, "BEGIN { print {x} }");
  expect(failed).toMatchObject({ status: 1, stderr: expect.stringContaining(words) });
});
