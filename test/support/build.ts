// Tests import src/ and get its build, which Node loads by itself. From source, every thread and process would start a
// compiler, and Vitest would put a getter on each call from one module to another.
import { execFileSync } from "node:child_process";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin } from "vitest/config";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** Each run has its own, which is thus never stale. It lies beside src/ and dist/, so relative paths hold. */
export const BUILD = join(root, `.test-build-${process.pid}`);

export function compile() {
  const flags = ["--noCheck", "--declaration", "false", "--sourceMap", "--outDir", BUILD];
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...flags], { cwd: root, stdio: "inherit" });
}

export const importFromBuild: Plugin = {
  name: "import-from-build",
  enforce: "pre",
  resolveId(specifier, importer) {
    if (!importer || !specifier.startsWith(".")) return;
    const path = relative(root, resolve(dirname(importer), specifier));
    // The page is bundled apart, and has no modules in the build.
    const module = /^src[/\\](?!web[/\\])(.+)\.ts$/.exec(path)?.[1];
    return module && join(BUILD, `${module}.js`);
  },
};
