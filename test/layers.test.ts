import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

/** Everything directly in src/. Each may import only what stands before it. */
const LAYERS = [
  ["failure.ts", "json.ts", "numerals.ts", "validate.ts", "version.ts"],
  ["math", "estimate", "sampling", "oracles", "results", "tables", "runs"],
  ["index.ts", "service", "cli", "cli.ts", "web"],
].flat();

const SRC = fileURLToPath(new URL("../src", import.meta.url));
const RELATIVE_IMPORT = /\b(?:from |import ?\(?)"(\.[^"]+)"/g;

const rank = (path: string) => LAYERS.indexOf(path.split(sep)[0]);

test("everything in src/ has its place in the order", () => {
  expect(readdirSync(SRC).filter((name) => !name.startsWith("."))).toEqual(LAYERS.toSorted());
});

const sources = readdirSync(SRC, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".ts"));
const imports = sources.flatMap((file) =>
  Array.from(readFileSync(join(SRC, file), "utf8").matchAll(RELATIVE_IMPORT), ([, path]) => ({
    file,
    imported: join(dirname(file), path),
  })),
);

test("imports point one way, those of types too", () => {
  expect(imports).toContainEqual({ file: join("cli", "commands", "serve.ts"), imported: join("service", "serve.ts") });
  expect(imports.filter(({ file, imported }) => rank(imported) > rank(file))).toEqual([]);
});

test("only the command can run a program: the service and the library cannot reach its oracle", () => {
  const oracle = join("oracles", "command") + sep;
  const entering = imports.filter(({ file, imported }) => imported.startsWith(oracle) && !file.startsWith(oracle));
  expect(new Set(entering.map(({ file }) => file.split(sep)[0]))).toEqual(new Set(["cli"]));
  const spawning = sources.filter((file) => readFileSync(join(SRC, file), "utf8").includes("child_process"));
  expect(spawning).toEqual([join(oracle, "launch.ts")]);
});

test("nothing outside estimate/ reaches into its folders", () => {
  const entering = imports.filter(
    ({ file, imported }) => imported.startsWith("estimate") && rank(file) > rank(imported),
  );
  expect(entering.length).toBeGreaterThan(0);
  expect(entering.filter(({ imported }) => imported.split(sep).length > 2)).toEqual([]);
});
