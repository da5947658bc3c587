import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startApp, type TestApp } from "./support/app.ts";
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
  expect(stdout).toMatch(/"coefficients"|"y"|"f"|^def /m);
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
