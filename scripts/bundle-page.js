// Bundles src/web into dist/web. Plain JavaScript, like the rest of the build.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

const { outputFiles, metafile } = await build({
  absWorkingDir: root,
  entryPoints: ["index.html", "icon.svg", "main.ts", "main.css"].map((name) => `src/web/${name}`),
  outdir: "dist/web",
  loader: { ".html": "copy", ".svg": "copy" },
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2023",
  metafile: true,
  write: false,
});

for (const [output, { inputs }] of Object.entries(metafile.outputs)) {
  const { path, text } = outputFiles.find((file) => file.path === resolve(root, output));
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, licencesOf(inputs) + text);
}

/** A comment for each package that has code among these inputs. */
function licencesOf(inputs) {
  const used = Object.keys(inputs).filter((input) => inputs[input].bytesInOutput > 0);
  const folders = new Set(used.flatMap((input) => PACKAGE_FOLDER.exec(input)?.[0] ?? []));
  return [...folders]
    .map((folder) => `/*! Includes ${basename(folder)}.\n${readFileSync(resolve(root, folder, "LICENSE"), "utf8")}*/\n`)
    .join("");
}
