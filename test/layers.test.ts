import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

/** Everything directly in src/. Each may import only what stands before it. */
const LAYERS = [
  ["failure.ts", "json.ts", "version.ts"],
  ["chebyshev", "statistics", "linear", "regression", "bound", "methods", "fit"],
  ["formula", "oracles", "runs"],
  ["analysis", "export", "tables", "answers"],
  ["index.ts"],
  ["settings.ts", "metrics.ts", "journal", "pool", "jobs", "http", "serve.ts", "cli.ts"],
  ["web"],
].flat();

const SRC = fileURLToPath(new URL("../src", import.meta.url));
const RELATIVE_IMPORT = /\b(?:from |import ?\(?)"(\.[^"]+)"/g;

const rank = (path: string) => LAYERS.indexOf(path.split(sep)[0]);

test("everything in src/ has its place in the order", () => {
  expect(readdirSync(SRC).filter((name) => !name.startsWith("."))).toEqual(LAYERS.toSorted());
});

test("imports point one way, those of types too", () => {
  const imports = readdirSync(SRC, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) =>
      Array.from(readFileSync(join(SRC, file), "utf8").matchAll(RELATIVE_IMPORT), ([, path]) => ({
        file,
        imported: join(dirname(file), path),
      })),
    );
  expect(imports).toContainEqual({ file: "cli.ts", imported: "serve.ts" });
  expect(imports.filter(({ file, imported }) => rank(imported) > rank(file))).toEqual([]);
});
