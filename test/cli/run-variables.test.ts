import { expect, test } from "vitest";
import { approximate } from "../../src/index.ts";
import { heterocheb, workspace } from "../support/command.ts";
import { serveOnLoopback } from "../support/loopback.ts";
import { OVER_BOX, sampleAt } from "../support/variables.ts";

const run = (flags: string, ...command: string[]) => heterocheb(["run", ...flags.split(" "), "--", ...command]);

const BOX = "--variable load=0,1 --variable rate=2,4";
const PRINT = 'printf "%.17g\\n", a * b - b + 0.1 * (seed / 2 ^ 31 - 0.5)';
const BATCH = ["awk", `{ a = $1; b = $2; seed = $3; ${PRINT} }`];

test("the result is the one over HTTP, bit for bit, in batches too", { tags: "slow" }, async () => {
  workspace();
  const { url } = await serveOnLoopback(({ body }) => sampleAt(body.x, body.seed));
  const overHttp = await approximate({ ...OVER_BOX, oracle: { type: "http", url, protocol: "point" } });
  const flags = `${BOX} --budget 120 --seed 7`;
  const single = await run(flags, "awk", "-v", "a={load}", "-v", "b={rate}", "-v", "seed={seed}", `BEGIN { ${PRINT} }`);
  expect(JSON.parse(single.stdout)).toEqual(overHttp);
  expect(JSON.parse((await run(`${flags} --batch`, ...BATCH)).stdout)).toEqual(overHttp);
});

test("a journal goes on to a larger budget, with scale and step, but not to another box", async () => {
  const flags = `--variable load=0,1,step=0.125 --variable rate=2,4,log --batch --journal ${workspace()("j")}`;
  await run(`${flags} --budget 60`, ...BATCH);
  const { stdout, stderr } = await run(`${flags} --budget 100`, ...BATCH);
  expect(stderr).toContain("Going on from the 60 samples");
  const { samplesUsed, variables, nodes } = JSON.parse(stdout);
  expect([samplesUsed, variables[0].step, variables[1].scale]).toEqual([100, 0.125, "log"]);
  expect(nodes.x.filter(([load]: number[]) => load % 0.125 !== 0)).toEqual([]);
  expect((await run(`${flags.replace("2,4", "2,5")} --budget 100`, ...BATCH)).stderr).toContain("another --variable");
});

test.each([
  ["--variable load", "{load}", "Write name=a,b"],
  ["--variable load=0,1,cubic", "{load}", "Write name=a,b"],
  ["--variable load=1,0", "{load}", "--variable, item 1, domain: must be two numbers"],
  [`${BOX} --domain 0,1`, "{load} {rate}", "--domain: cannot go with --variable"],
  [BOX, "{load}", "no {rate}"],
  [BOX, "{load} {rate} {x}", "no variable has that name"],
  [`${BOX} --batch`, "{load}", "on standard input"],
  [`${BOX} --retries 0`, "{load}a{rate}a", /exited with code 1 at load = [\d.]+, rate = [\d.]+:/],
])("%s with %s says what is wrong", async (flags, word, words) => {
  workspace();
  const { status, stderr } = await run(`${flags} --budget 100`, "false", word);
  expect(status).toBe(1);
  expect(stderr).toMatch(words);
});
