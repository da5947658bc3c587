import { execFile, execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { withQuery } from "../../src/web/api/client.ts";
import { asCommand } from "../../src/web/recipes/as-command.ts";
import { asCurl } from "../../src/web/recipes/as-curl.ts";
import { asPython } from "../../src/web/recipes/as-python.ts";
import type { Run } from "../../src/web/recipes/recipe.ts";
import { startApp, type TestApp } from "../support/app.ts";
import { forThisTest } from "../support/cleanup.ts";
import { heterocheb, workspace } from "../support/command.ts";
import { startCountingOracle } from "../support/counting-oracle.ts";
import { pythonWith, runPython } from "../support/python.ts";

const TEXT = `-it's "$(echo a)" \`b\` \\n {x} σ 😀`;
const ONE_VARIABLE = {
  budget: 48,
  label: TEXT,
  domain: [1, 9],
  goal: { type: "crossing", level: 3.5, tolerance: 0.001 },
  xScale: "log",
  yScale: "log",
  split: [5],
  step: 0.5,
  missing: [-9999, 1e30],
  tolerance: 1e-9,
  maxDegree: 6,
  confidence: 0.9,
  seed: 7,
};
const variables = [
  { name: "load", domain: [-1, 1], step: 0.25 },
  { name: "rate", domain: [1, 2], scale: "log" },
];
const SETTINGS = [
  ONE_VARIABLE,
  { budget: 32, variables, goal: { type: "minimum", tolerance: [0.1, 0.2] }, deterministic: true, seed: 7 },
  { budget: 16, method: "known-sigma", sigma: "x < 0 ? 1 : 2", dependentNoise: true, seed: 7 },
];
const TABLE = [
  `a b;rate;${TEXT.replaceAll('"', "")}`,
  ...Array.from({ length: 30 }, (_, i) => `${i / 15 - 1};${1 + (i % 5) / 4};${2 + Math.sin(i)}`),
].join("\n");
const y = TEXT.replaceAll('"', "");
const FIT_OPTIONS = [
  { x: "a b", y, header: "true", domain: [-2, 1], split: [0], yScale: "log", missing: [-1] },
  { x: "1,rate", y: "3", separator: ";", variables: variables.map(({ step: _, ...one }) => one) },
];

const python = pythonWith("json");
let app: TestApp;

beforeAll(async () => {
  app = await startApp();
});
afterAll(() => app.close());

const runOf = (path: string, payload: Run["payload"], asked: Run["asked"]) =>
  ({ service: `${app.url}/`, needsKey: false, path, payload, asked }) satisfies Run;

/** A job's request as the service serves it, and the page's account of that job. */
async function jobOf(oracle: object, settings: object) {
  const started = await app.http
    .post("/approximate")
    .set("prefer", "respond-async")
    .send({ oracle, ...settings });
  const request = await requestOf(started.body.id);
  return { request, run: runOf("approximate", { json: request }, { request }) };
}

async function requestOf(id: string) {
  return (await app.http.get(`/jobs/${id}`).expect(200)).body.request;
}

async function fitOf(fileName: string, options: object) {
  const path = withQuery("fit", options);
  const { body } = await app.http.post(`/${path}`).type("text/csv").send(TABLE).expect(200);
  return { result: body, run: runOf(path, { fileName }, { fileName, options }) };
}

/** The arguments that a shell gives to the command. */
function argumentsOf({ text }: { text: string }) {
  const script = `heterocheb() { printf '%s\\0' "$@"; }\n${text}`;
  return execFileSync("sh", ["-c", script], { encoding: "utf8" }).split("\0").slice(0, -1);
}

describe("as curl", () => {
  const answerTo = async (run: Run, cwd?: string) =>
    JSON.parse(
      (await promisify(execFile)("sh", ["-c", asCurl(run).text], { cwd, env: { PATH: process.env.PATH } })).stdout,
    );

  test("a bench's job starts again with the same request", async () => {
    const { request, run } = await jobOf({ type: "ask-tell" }, ONE_VARIABLE);
    expect(await requestOf((await answerTo(run)).id)).toEqual(request);
  });

  test("a table gives the service's fit", async () => {
    const inFolder = workspace();
    writeFileSync(inFolder(TEXT), TABLE);
    const { result, run } = await fitOf(TEXT, FIT_OPTIONS[1]);
    expect(await answerTo(run, inFolder())).toEqual(result);
  });
});

describe("as a command", () => {
  test.each(SETTINGS)("a run on a program has the job's settings: %#", async (settings) => {
    const inFolder = workspace();
    const { request, run } = await jobOf({ type: "ask-tell" }, settings);
    writeFileSync(inFolder("simulate"), '#!/bin/sh\necho "$1"', { mode: 0o755 });
    const [name, ...rest] = argumentsOf(asCommand(run)).map((word) => word.replace(/^\.\//, `${inFolder()}/`));
    const { status, stderr } = await heterocheb([name, "--journal", inFolder("journal"), ...rest]);
    expect(status, stderr).toBe(0);
    const header = /\{.*\}$/m.exec(readFileSync(inFolder("journal"), "utf8"))?.[0];
    const { oracle: _, ...expected } = request;
    expect(JSON.parse(String(header)).settings).toEqual(expected);
  });

  test("a method that is told the noise gets the oracle's own", () => {
    const request = { oracle: { type: "synthetic", f: "x" }, budget: 99, method: "known-sigma" } as const;
    const words = argumentsOf(asCommand(runOf("approximate", { json: request }, { request, ownSigma: "1 + x" })));
    expect(words[words.indexOf("--sigma") + 1]).toBe("1 + x");
  });

  test.each(FIT_OPTIONS)("a table gives the service's fit: %#", async (options) => {
    const inFolder = workspace();
    writeFileSync(inFolder(TEXT), TABLE);
    const { result, run } = await fitOf(TEXT, options);
    const [name, file, ...flags] = argumentsOf(asCommand(run));
    const { stdout, stderr } = await heterocheb([name, inFolder(file), ...flags]);
    expect(stdout, stderr).not.toBe("");
    expect(JSON.parse(stdout)).toEqual(result);
  });
});

describe.skipIf(!python && !process.env.CI)("as Python", () => {
  const resultOf = async (text: string) =>
    JSON.parse(await runPython(String(python), ["-c", `${text}\nimport json\nprint(json.dumps(result.fields))`], ""));

  test.each(SETTINGS)("a function in place of the bench makes the same request: %#", async (settings) => {
    const { request, run } = await jobOf({ type: "ask-tell" }, settings);
    const { id } = await resultOf(asPython(run).text.replace(/raise .*/, "return x[0] if type(x) is list else x"));
    expect(await requestOf(id)).toEqual({ ...request, oracle: expect.objectContaining({ type: "ask-tell" }) });
  });

  test("a URL is called with the same request, apart from its secrets", async () => {
    const { url } = (await forThisTest(startCountingOracle())).open();
    const oracle = { type: "http", url: `${url}?key=hush`, headers: { "x-token": "hush" } };
    const { request, run } = await jobOf(oracle, SETTINGS[2]);
    const { text, notes } = asPython(run);
    expect([text.includes("hush"), notes.join()]).toEqual([false, expect.stringContaining("never shown")]);
    expect(await requestOf((await resultOf(text)).id)).toEqual(request);
  });

  test("formulas give the service's result", async () => {
    const { request, run } = await jobOf({ type: "synthetic", f: "x", sigma: 0.1 }, ONE_VARIABLE);
    expect(await resultOf(asPython(run).text)).toEqual((await app.http.post("/approximate").send(request)).body);
  });

  test("a table gives the service's fit", async () => {
    const path = workspace()(TEXT);
    writeFileSync(path, TABLE);
    const { result, run } = await fitOf(path, FIT_OPTIONS[0]);
    expect(await resultOf(asPython(run).text)).toEqual(result);
  });

  test.each([{ type: "ask-tell" }, { type: "synthetic", f: "x" }])(
    "the key comes from the shell: $type",
    async (oracle) => {
      const { run } = await jobOf(oracle, { budget: 16 });
      await expect(resultOf(asPython({ ...run, needsKey: true }).text)).rejects.toThrow("KeyError: 'API_KEY'");
    },
  );
});
