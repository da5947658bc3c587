// Bundles the page into dist/web, and the engine into the Python package. Plain JavaScript, like the rest of the build.
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

await bundle({
  entryPoints: ["index.html", "icon.svg", "main.ts", "main.css"].map((name) => `src/web/${name}`),
  outdir: "dist/web",
  loader: { ".svg": "copy" },
  plugins: [
    {
      name: "page",
      setup: (on) => on.onLoad({ filter: /\.html$/ }, ({ path }) => ({ contents: withParts(path), loader: "copy" })),
    },
  ],
});

await bundle({
  entryPoints: ["src/cli/engine/main.ts"],
  outfile: "clients/python/src/heterocheb/engine.mjs",
  platform: "node",
  // The engine calls no HTTP oracle, so that import is never made.
  external: ["*/http-source.ts"],
  // Some dependencies are CommonJS, and ask for Node's own modules.
  banner: { js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);' },
});

async function bundle(options) {
  const common = { bundle: true, minify: true, format: "esm", target: "es2023", metafile: true, write: false };
  const { outputFiles, metafile } = await build({ absWorkingDir: root, ...common, ...options });
  for (const [output, { inputs }] of Object.entries(metafile.outputs)) {
    const { path, text } = outputFiles.find((file) => file.path === resolve(root, output));
    mkdirSync(dirname(path), { recursive: true });
    // In one step, since a program may be starting from it.
    writeFileSync(`${path}.${process.pid}`, licencesOf(inputs) + text);
    renameSync(`${path}.${process.pid}`, path);
  }
}

/** A file of HTML, with each `<!-- include PATH -->` replaced by that file of src/web. */
function withParts(path) {
  return readFileSync(path, "utf8").replace(/<!-- include (\S+) -->/g, (_, part) =>
    withParts(resolve(root, "src/web", part)),
  );
}

/** A comment for each package that has code among these inputs. */
function licencesOf(inputs) {
  const used = Object.keys(inputs).filter((input) => inputs[input].bytesInOutput > 0);
  const folders = new Set(used.flatMap((input) => PACKAGE_FOLDER.exec(input)?.[0] ?? []));
  return [...folders]
    .map((folder) => `/*! Includes ${basename(folder)}.\n${licenceOf(resolve(root, folder))}*/\n`)
    .join("");
}

/** A package without a file for it has its licence at the end of its README. */
function licenceOf(folder) {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  const text = readFileSync(resolve(folder, file ?? "README.md"), "utf8");
  return (file ? text : text.slice(text.search(/^#+ licen[cs]e/im))).replaceAll("*/", "* /");
}
