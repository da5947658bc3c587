import { execFile, execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { withQuery } from "../../src/web/api/client.ts";
import { asCommand } from "../../src/web/recipes/as-command.ts";
import { asCurl } from "../../src/web/recipes/as-curl.ts";
import { asPython } from "../../src/web/recipes/as-python.ts";
import { isPlainCsv } from "../../src/web/recipes/plain-csv.ts";
import type { Run } from "../../src/web/recipes/recipe.ts";
import { startApp, type TestApp } from "../support/app.ts";
import { forThisTest } from "../support/cleanup.ts";
import { heterocheb, workspace } from "../support/command.ts";
import { startCountingOracle } from "../support/counting-oracle.ts";
import { projectWithLibrary } from "../support/project.ts";
import { pythonWith, runPython } from "../support/python.ts";
import { BUILT } from "../support/service.ts";
import { sharedSite } from "../support/visit.ts";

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
const EVERYTHING = {
  budget: 16,
  variables: [
    { name: "a", domain: [0, 1] },
    { name: "rule", choices: ["it's, so", '-"b"', "2"] },
  ],
  where: "a <= 0.9",
  outputs: [{ name: "cost" }, { name: "time", yScale: "log" }],
  tolerance: { cost: 1e-9, time: 1e-9 },
  goal: { type: "minimum", output: "cost", constraints: [{ output: "time", max: 1.6 }] },
  roundSize: 8,
  start: {
    x: [
      [0.1, "it's, so"],
      [0.5, '-"b"'],
      [0.7, "2"],
    ],
    y: [
      [1.4, 1.7],
      [1.5, null],
      [1.6, 1.5],
    ],
  },
  seed: 7,
};
const TABLE = [
  `a b;rate;${TEXT.replaceAll('"', "")}`,
  ...Array.from({ length: 30 }, (_, i) => `${i / 15 - 1};${1 + (i % 5) / 4};${2 + Math.sin(i)}`),
].join("\n");
const y = TEXT.replaceAll('"', "");
const FIT_OPTIONS = [
  { x: "a b", y, header: "true", domain: [-2, 1], split: [0], yScale: "log", missing: [-1] },
  { x: "1,rate", y: "3", separator: ";", variables: variables.map(({ step: _, ...one }) => one) },
];

const python = pythonWith("pandas");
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

/** A shell does all but start the command, which then runs in this process, in the test's folder. */
async function commandResult({ text }: { text: string }, inFolder = workspace()) {
  const script = `npx() { [ "$1" = heterocheb ] && shift && printf '%s\\0' "$@" && cat; }\n${text}`;
  const words = execFileSync("sh", ["-c", script], { encoding: "utf8", input: "" }).split("\0");
  const args = words.slice(0, -1).map((word) => word.replace(/^\.\//, () => `${inFolder()}/`));
  const { status, stdout, stderr } = await heterocheb(args, { stdin: words.at(-1) });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

async function servedResult(request: object) {
  return (await app.http.post("/approximate").send(request).expect(200)).body;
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

  test("more samples to start from than an argument can hold are sent", async () => {
    const x = Array.from({ length: 4000 }, (_, i) => Math.sin(i));
    const { request, run } = await jobOf({ type: "ask-tell" }, { budget: 4001, start: { x, y: x }, label: TEXT });
    const script = workspace()("copied.sh");
    writeFileSync(script, asCurl(run).text);
    const { stdout } = await promisify(execFile)("sh", [script], { env: { PATH: process.env.PATH } });
    expect(await requestOf(JSON.parse(stdout).id)).toEqual(request);
  });

  test("a table gives the service's fit", async () => {
    const inFolder = workspace();
    writeFileSync(inFolder(TEXT), TABLE);
    const { result, run } = await fitOf(TEXT, FIT_OPTIONS[1]);
    expect(await answerTo(run, inFolder())).toEqual(result);
  });
});

describe("as a command", () => {
  test.each([
    [{ f: "-x + 9.5", sigma: 0.1, noise: "student-t", degreesOfFreedom: 5 }, ONE_VARIABLE],
    [{ f: "max(load, rate)" }, SETTINGS[1]],
    [{ preset: "runge-half" }, SETTINGS[2]],
    [{ f: ["a + rule", "2 - a"], sigma: [0.01, "0.1*a"] }, EVERYTHING],
  ])("formulas and presets give the service's result: %#", { tags: "slow" }, async (fields, settings) => {
    const { request, run } = await jobOf({ type: "synthetic", ...fields }, settings);
    expect(await commandResult(asCommand(run))).toEqual(await servedResult(request));
  });

  test("a URL is called as the job calls it", async () => {
    const simulator = (await forThisTest(startCountingOracle())).open();
    const request = { oracle: { type: "http", url: simulator.url, batchSize: 1, retries: 0 }, budget: 16 } as const;
    await commandResult(asCommand(runOf("approximate", { json: request }, { request })));
    expect([simulator.seeds.length, simulator.samplesAnswered]).toEqual([16, 16]);
  });

  test("a bench has none, and says so", async () => {
    const { run } = await jobOf({ type: "ask-tell" }, { budget: 16 });
    expect(asCommand(run).text).toBe("# There is no command for a bench.");
  });

  test.each(FIT_OPTIONS)("a table gives the service's fit: %#", async (options) => {
    const inFolder = workspace();
    writeFileSync(inFolder(TEXT), TABLE);
    const { result, run } = await fitOf(TEXT, options);
    expect(await commandResult(asCommand(run), inFolder)).toEqual(result);
  });
});

describe.skipIf(!python && !process.env.CI)("as Python", () => {
  /** `before` stands in for the person at the keyboard. */
  async function resultOf(text: string, before = "") {
    const program = `${before}\n${text}\nimport json\nprint(json.dumps(result.fields))`;
    return JSON.parse((await runPython(String(python), ["-c", program])).trimEnd().split("\n").at(-1) ?? "");
  }
  const inside = (folder: string) => `import os\nos.chdir(${JSON.stringify(folder)})`;

  test.each([ONE_VARIABLE, SETTINGS[2], { ...EVERYTHING, roundSize: undefined }])(
    "a bench asks for each sample, with the job's settings: %#",
    { tags: "slow" },
    async (settings) => {
      const inFolder = workspace();
      const { request, run } = await jobOf({ type: "ask-tell" }, settings);
      const typing = "import io, sys\nsys.stdin = io.StringIO(''.join(f'{1.5 + i % 7 / 90}\\n' for i in range(99)))";
      await resultOf(asPython(run).text, `${inside(inFolder())}\n${typing}`);
      const header = /\{.*\}$/m.exec(readFileSync(inFolder("bench-7.journal"), "utf8"))?.[0];
      const { oracle: _, ...expected } = request;
      expect(JSON.parse(String(header)).settings).toEqual(expected);
    },
  );

  test("a plain table is fitted as a data frame, with no service", { tags: "slow" }, async () => {
    const inFolder = workspace();
    const table = [
      "a,b,wait,cost",
      ...Array.from({ length: 12 }, (_, i) => [i, (i * 5) % 7, i + (i % 3), 30 - i + (i % 2)]),
    ].join("\n");
    writeFileSync(inFolder(TEXT), table);
    const options = { x: "1,2", y: "3,4", maxDegree: 1 };
    const { body } = await app.http
      .post(`/${withQuery("fit", options)}`)
      .type("text/csv")
      .send(table)
      .expect(200);
    const plainColumns = { x: ["a", "b"], y: ["wait", "cost"] };
    const { text } = asPython(runOf("fit", { fileName: TEXT }, { fileName: TEXT, options, plainColumns }));
    expect(text).not.toContain(app.url);
    expect(await resultOf(text, inside(inFolder()))).toEqual(body);
    const others = [table, TABLE, `${table}\ntotal,1,2,3`, table.replace("cost", "sigma")];
    expect(await Promise.all(others.map((one) => isPlainCsv(new Blob([one]))))).toEqual([true, false, false, false]);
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

  test("the key comes from the shell", async () => {
    const { run } = await jobOf({ type: "synthetic", f: "x" }, { budget: 16 });
    await expect(resultOf(asPython({ ...run, needsKey: true }).text)).rejects.toThrow("KeyError: 'API_KEY'");
  });
});

describe("on the page", () => {
  const site = sharedSite();

  test("each text that is copied for the first example gives its result, unedited", { tags: "slow" }, async () => {
    const { page, keys } = await site.open();
    const at = projectWithLibrary("module");
    mkdirSync(at("node_modules/.bin"));
    writeFileSync(at("node_modules/.bin/heterocheb"), `#!/bin/sh\nexec "${BUILT.join('" "')}" "$@"`, { mode: 0o755 });
    const env = { ...process.env, npm_config_offline: "true", npm_config_update_notifier: "false", no_proxy: "*" };
    const copied = async (kind: string) => {
      await keys.enter({ "Copy as": kind });
      return page.locator("#curl").innerText();
    };
    const inShell = async (text: string) =>
      JSON.parse((await promisify(execFile)("sh", ["-c", text], { cwd: at(), env })).stdout);

    const result = await inShell(await copied("curl"));
    expect(await inShell(await copied("Command"))).toEqual({ ...result, samplesUsed: 100_000 });
    if (python) expect(await runPython(python, ["-c", await copied("Python")])).toMatch(/^<Result: .*100,?000/);
  });
});
