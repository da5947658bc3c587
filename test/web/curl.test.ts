import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { curlCommand } from "../../src/web/curl.ts";

const URL = "http://127.0.0.1/fit?x=a'b&y=$(c)";

/** The arguments that a shell would give to curl. */
function argumentsOf(command: string) {
  const script = `curl() { printf '%s\\0' "$@"; }\n${command}`;
  return execFileSync("sh", ["-c", script], { encoding: "utf8", env: { PATH: process.env.PATH, API_KEY: "secret" } })
    .split("\0")
    .slice(0, -1);
}

test("a shell hands curl the request unchanged, whatever text it holds", () => {
  const unit = fc.constantFrom("'", '"', "\\", "$HOME", "$(echo a)", "`echo b`", "\n", " ", "!", ";", "σ");
  const property = fc.property(fc.string({ unit }), (f) => {
    const [url, flag, body, ...rest] = argumentsOf(curlCommand(URL, { json: { f, unset: undefined } }, false));
    expect([url, flag, JSON.parse(body), rest]).toEqual([URL, "-d", { f }, []]);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test("a file is sent by its name, and the key comes from the shell", () => {
  expect(argumentsOf(curlCommand(URL, { fileName: "it's $(1).csv" }, true))).toEqual([
    URL,
    "-H",
    "Authorization: Bearer secret",
    "--data-binary",
    "@./it's $(1).csv",
  ]);
});
