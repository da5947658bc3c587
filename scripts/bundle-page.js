// Bundles src/web into dist/web. Plain JavaScript, like the rest of the build.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = new URL("..", import.meta.url);
const uplotLicence = `/*! Includes uPlot.\n${readFileSync(new URL("node_modules/uplot/LICENSE", root), "utf8")}\n*/`;

await build({
  absWorkingDir: fileURLToPath(root),
  entryPoints: ["index.html", "icon.svg", "main.ts", "main.css"].map((name) => `src/web/${name}`),
  outdir: "dist/web",
  loader: { ".html": "copy", ".svg": "copy" },
  banner: { js: uplotLicence },
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2023",
});
