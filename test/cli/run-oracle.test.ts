import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { approximate } from "../../src/index.ts";
import { forThisTest } from "../support/cleanup.ts";
import { heterocheb, workspace } from "../support/command.ts";
import { startCountingOracle } from "../support/counting-oracle.ts";

const run = (flags: string, ...more: string[]) => heterocheb(["run", "--seed", "1", ...flags.split(" "), ...more]);

test("a preset gives the library's result, again from its journal, and goes on to a larger budget", {
  tags: "slow",
}, async () => {
  const journal = ["--journal", workspace()("journal")];
  const expected = await approximate({
    oracle: { type: "synthetic", preset: "runge-dependent" },
    budget: 300,
    seed: 1,
  });
  for (const opening of ["Keeping the samples", "Going on from the 300 samples"]) {
    const { stdout, stderr } = await run("--preset runge-dependent --budget 300", ...journal);
    expect(stderr).toContain(opening);
    expect(JSON.parse(stdout)).toEqual(expected);
  }
  expect(JSON.parse((await run("--preset runge-dependent --budget 400", ...journal)).stdout).samplesUsed).toBe(400);
  expect((await run("--preset runge-half --budget 500", ...journal)).stderr).toContain("is from another oracle");
});

test("a table to start from has the names of a preset's variables and outputs", async () => {
  const table = workspace()("runs.csv");
  writeFileSync(table, "time,second,cost,first\n2,2,6,2\n1,3,9,3\n1,9,9,3\n");
  const { stderr, status } = await run("--preset two-stations --budget 16 --start", table);
  expect([status, stderr]).toEqual([0, expect.stringContaining("1 of the 3 rows of --start lie outside")]);
});

test("a mistake that shows only in the run names its flag", async () => {
  workspace();
  expect((await run("--f x --noise-sigma x --budget 20")).stderr).toMatch(/--noise-sigma: is -.*cannot be negative/);
});

test("a URL is asked for no sample twice, and its journal holds no secret", async () => {
  const journal = workspace()("journal");
  const simulator = (await forThisTest(startCountingOracle())).open();
  const flags = ["--url", `${simulator.url}?key=hush`, "--journal", journal, "--oracle-options"];
  const first = await run("--budget 200", ...flags, '{"headers": {"x-token": "hush"}}');
  expect([first.status, simulator.headers["x-token"]]).toEqual([0, "hush"]);
  expect(readFileSync(journal, "latin1")).not.toContain("hush");
  expect((await run("--budget 200 --retries 1", ...flags, "{}")).stdout).toBe(first.stdout);
  await run("--budget 300", ...flags, "{}");
  expect(simulator.samplesAnswered).toBe(300);
});
