import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { startApp, type TestApp } from "./support/app.ts";
import { heterocheb, ngspiceMissing, workspace } from "./support/command.ts";
import { startExample } from "./support/examples.ts";

const run = promisify(execFile);
const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => join("docs", name)),
];

function blocksOf(language: string, marker: string) {
  return PAGES.flatMap((page) =>
    Array.from(
      readFileSync(page, "utf8").matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms")),
      ([, code]) => code,
    )
      .filter((code) => code.includes(marker))
      .map((code, i) => ({ page, number: i + 1, code })),
  );
}

let app: TestApp;
beforeAll(async () => {
  app = await startApp();
});
afterAll(() => app.close());

test.for(blocksOf("sh", "curl "))("request $number of $page succeeds as written", async ({ code }) => {
  // Only the ports differ: the servers are this test's own.
  const oracle = /^node (examples\/\S+) &\n/m.exec(code);
  const script = code
    .replace(oracle?.[0] ?? "", "")
    .replaceAll("localhost:3000", app.url)
    .replaceAll("http://localhost:8000", oracle ? await startExample(process.execPath, oracle[1]) : "");
  expect(script).not.toContain("localhost");
  const strictCurl = 'curl() { command curl --silent --show-error --fail-with-body --noproxy "*" "$@"; }';
  const { stdout } = await run("bash", ["-euo", "pipefail", "-c", `${strictCurl}\n${script}`], { maxBuffer: 2 ** 24 });
  expect(stdout).toMatch(/"coefficients"|"samples"|"y"|"f"|^def /m);
});

const commandBlocks = blocksOf("sh", "npx heterocheb ");

test.for([...new Set(commandBlocks.map(({ page }) => page))])("the commands of %s succeed in turn", async (page) => {
  const at = workspace();
  symlinkSync(resolve("examples"), at("examples"));
  const root = process.cwd();
  process.chdir(at());
  onTestFinished(() => process.chdir(root));
  // The shell does all but start the command. It prints each one's arguments, which then run in this process.
  const npx = 'npx() { shift; printf "%s\\0" "$@"; echo; }';
  for (const { code } of commandBlocks.filter((block) => block.page === page)) {
    if (code.includes("ngspice") && ngspiceMissing()) continue;
    const { stdout } = await run("bash", ["-euo", "pipefail", "-c", `${npx}\n${code}`]);
    for (const line of stdout.trimEnd().split("\n")) {
      const { status, stderr } = await heterocheb(line.split("\0").slice(0, -1));
      expect(status, stderr).toBe(0);
    }
  }
});

test.for(blocksOf("js", '"heterocheb"'))("program $number of $page runs as written", async ({ code }) => {
  const program = code.replace('"heterocheb"', '"./src/index.ts"');
  const { stdout } = await run(process.execPath, ["--import", "tsx", "--input-type=module", "--eval", program]);
  expect(stdout).toMatch(/\d/);
});

test.for(PAGES)("the links of %s lead to files and headings that exist", (page) => {
  const anchorsOf = (path: string) =>
    Array.from(readFileSync(path, "utf8").matchAll(/^#+ (.*)$/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = Array.from(readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)).filter(
    ([, file, anchor]) => {
      const path = file ? join(dirname(page), file) : page;
      return !existsSync(path) || (anchor !== "" && !anchorsOf(path).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
