import { execFile } from "node:child_process";
import { symlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { startApp, type TestApp } from "../support/app.ts";
import { heterocheb, ngspiceMissing, workspace } from "../support/command.ts";
import { startExample } from "../support/examples.ts";
import { blocksOf, PAGES, textOf } from "../support/manual.ts";
import { projectWithLibrary } from "../support/project.ts";
import { pythonWith, runPython } from "../support/python.ts";

/** The blocks that cannot run here, each by a pattern for the whole of it. */
const NOT_RUN = [
  // They need the registry and a fixed port. scripts/prepare.test.ts and cli.test.ts test the build and the start.
  /^npm install\nnpm start .*\n$/,
  // It would change this machine's Python. clients/wheel.test.ts installs the same folder, into a scratch one.
  /^pip install \.\/clients\/python\n$/,
  // It takes minutes and rewrites the docs' images. reproduce/reproduce.test.ts runs it at a small scale.
  /^(npm run reproduce .*\n)+$/,
  // It needs R's plumber and the reader's own simulator. oracles/http/recipes.test.ts has a stand-in for its server.
  /^#\* @post \/wait\n.*\n.*\n$/,
];

const run = promisify(execFile);
const bash = (script: string) => run("bash", ["-euo", "pipefail", "-c", script], { maxBuffer: 2 ** 24 });
const python = pythonWith("numpy", "pandas", "sklearn");

let app: TestApp;
beforeAll(async () => {
  app = await startApp();
});
afterAll(() => app.close());

/** Only the ports differ: the servers are this test's own. */
async function runRequests(code: string) {
  const oracle = /^node (examples\/\S+) &\n/m.exec(code);
  const script = code
    .replace(oracle?.[0] ?? "", "")
    .replaceAll("localhost:3000", app.url)
    .replaceAll("http://localhost:8000", oracle ? await startExample(process.execPath, oracle[1]) : "");
  expect(script).not.toContain("localhost");
  const strictCurl = 'curl() { command curl --silent --show-error --fail-with-body --noproxy "*" "$@"; }';
  const { stdout } = await bash(`${strictCurl}\n${script}`);
  expect(stdout).toMatch(/"coefficients"|"samples"|"y"|"rows"|^def /m);
}

/** The shell does all but start the command. It prints each one's arguments, which then run in this process. */
async function runCommands(code: string) {
  const { stdout } = await bash(`npx() { [ "$1" = heterocheb ]; shift; printf "%s\\0" "$@"; echo; }\n${code}`);
  for (const line of stdout.trimEnd().split("\n")) {
    const { status, stderr } = await heterocheb(line.split("\0").slice(0, -1));
    expect(status, stderr).toBe(0);
  }
}

const allBlocks = PAGES.flatMap(blocksOf);
const blocks = allBlocks.filter(({ code }) => !NOT_RUN.some((pattern) => pattern.test(code)));

/** For each page that has any, its examples in that language. Later ones may build on earlier ones. */
const examplesIn = (language: string) =>
  PAGES.map((page) => ({
    page,
    examples: blocks.filter((block) => block.page === page && block.language === language).map(({ code }) => code),
  })).filter(({ examples }) => examples.length > 0);

test("every block is run below, is JSON, or is one of the few that cannot run", () => {
  expect(blocks.filter(({ language }) => !["sh", "js", "python", "json"].includes(language))).toEqual([]);
  for (const { language, code } of blocks) if (language === "json") expect(() => JSON.parse(code), code).not.toThrow();
  expect(NOT_RUN.filter((pattern) => !allBlocks.some(({ code }) => pattern.test(code)))).toEqual([]);
});

test.for(examplesIn("sh"))("the shell examples of $page succeed in turn", { tags: "slow" }, async ({ examples }) => {
  const at = workspace();
  symlinkSync(resolve("examples"), at("examples"));
  const root = process.cwd();
  process.chdir(at());
  onTestFinished(() => process.chdir(root));
  for (const code of examples) {
    if (code.includes("ngspice") && ngspiceMissing()) continue;
    expect(code).toMatch(/npx heterocheb |curl /);
    await (code.includes("curl ") ? runRequests(code) : runCommands(code));
  }
});

test.for(examplesIn("js"))("the programs of $page run as the page says", async ({ page, examples }) => {
  const [, file] = /`node (\S+)`/.exec(textOf(page)) ?? expect.unreachable("The page must say how to run them.");
  // A project as `npm init` makes it, in which a .js file could not import.
  const at = projectWithLibrary("commonjs");
  for (const code of examples) {
    writeFileSync(at(file), code);
    expect((await run(process.execPath, [file], { cwd: at() })).stdout).toMatch(/\d\.\d/);
  }
});

test.skipIf(!python && !process.env.CI).for(examplesIn("python"))(
  "the Python of $page runs",
  { tags: "slow" },
  async ({ examples }) => {
    const program = examples.join("\n");
    const at = workspace();
    symlinkSync(resolve("examples"), at("examples"));
    const printed = await runPython(python ?? "python3", [
      "-c",
      `import os; os.chdir(${JSON.stringify(at())})\n${program}`,
    ]);
    expect(printed.match(/^-?\d+\.\d+/gm)?.length).toBe(program.match(/^print\(/gm)?.length);
  },
);
