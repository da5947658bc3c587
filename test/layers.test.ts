import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

/** Everything directly in src/. Each may import only what stands before it. */
const LAYERS = [
  ["failure.ts", "json.ts", "numerals.ts", "validate.ts", "version.ts"],
  ["math", "warnings.ts", "space", "samples", "models", "results", "sampling", "oracles", "tables", "runs"],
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

test("no files import each other in a circle, even for a type", () => {
  const importsOf = (file: string) => imports.filter((one) => one.file === file).map(({ imported }) => imported);
  const circles: string[] = [];
  const cleared = new Set<string>();
  const visit = (path: string[]) => {
    for (const next of importsOf(path[path.length - 1])) {
      if (path.includes(next)) circles.push([...path.slice(path.indexOf(next)), next].join(" → "));
      else if (!cleared.has(next)) visit([...path, next]);
    }
    cleared.add(path[path.length - 1]);
  };
  for (const file of sources) if (!cleared.has(file)) visit([file]);
  expect(circles).toEqual([]);
});

test("a model is known only to its own policy, the register of strategies and the paper's methods", () => {
  const models = readdirSync(join(SRC, "models"), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  for (const { name } of models.filter(({ name }) => name !== "link")) {
    const own = join("models", name) + sep;
    const allowed = [
      own,
      join("sampling", "policies", name) + sep,
      join("sampling", "strategies.ts"),
      join("sampling", "paper"),
    ];
    const entering = imports.filter(({ imported }) => imported.startsWith(own));
    expect(entering.length).toBeGreaterThan(0);
    expect(entering.filter(({ file }) => !allowed.some((start) => file.startsWith(start)))).toEqual([]);
  }
});

test("no folder has more than 18 loose files", () => {
  const folders = sources.map(dirname);
  expect([...new Set(folders)].filter((folder) => folders.filter((other) => other === folder).length > 18)).toEqual([]);
});
