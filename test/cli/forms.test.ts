import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { heterocheb, workspace } from "../support/command.ts";
import { FORMS_TABLE } from "../support/forms.ts";

const SCALES = "--x-scale log --y-scale log";

test("fit takes scales and finds a jump, which its summary and its plot show", async () => {
  const at = workspace();
  const args = `fit - ${SCALES} --split auto --plot ${at("r.svg")}`.split(" ");
  const { status, stderr } = await heterocheb(args, { stdin: FORMS_TABLE });
  expect(status, stderr).toBe(0);
  expect(stderr).toMatch(
    /2 pieces of degree \d+, \d+ in ln x on \[0.01, 100\]\nBreak +between 0\.9\d* and 1\S* \(jump\)/,
  );
  expect(stderr).toContain("in ln y outside the jumps");
  expect(stderr).toMatch(/x +0.01 +0.1 +1 +10 +100\ny +0.0(1|09)/);
  expect(readFileSync(at("r.svg"), "utf8")).toContain('class="jump"');
});

test("a run goes on from its journal on other scales and in pieces", async () => {
  const at = workspace();
  const program = ["awk", "{ print ($1 < 0.5 ? $1 : 5 * $1) * (1 + ($2 / 2 ^ 31 - 0.5) / 10) }"];
  const run = (flags: string) =>
    heterocheb([...`run --domain 0.01,2 --batch --seed 1 --journal ${at("j")} ${flags} --`.split(" "), ...program]);
  await run("--budget 100");
  const { status, stdout, stderr } = await run(`--budget 600 ${SCALES} --split 0.1,0.5`);
  expect(status, stderr).toBe(0);
  expect(stderr).toContain("Going on from the 100 samples");
  expect(JSON.parse(stdout)).toMatchObject({ samplesUsed: 600, breaks: [{ x: 0.1 }, { x: 0.5 }] });
  const { y } = JSON.parse((await heterocheb(["evaluate", "-", "--x", "0.02,0.5"], { stdin: stdout })).stdout);
  expect(y).toEqual([expect.closeTo(0.02, 2), expect.closeTo(2.5, 1)]);
  expect((await run(`--budget 600 ${SCALES} --split 0.1,0.5`)).stdout).toBe(stdout);
});
