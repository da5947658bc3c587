// `node scripts/prepare.js install|build` does what is missing or stale, so that `npm start` and `npm test` work on a
// fresh clone. Plain JavaScript without dependencies, since it runs before any are installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const STAMP = "dist/.source-hash";

/** @type {(path: string) => { version: string, dependencies?: object, devDependencies?: object, packages: object }} */
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** @type {(command: string) => void} */
function npm(command) {
  // The flags undo what an outer `npm install -g` or `npm pack --dry-run` passes down. Output goes to stderr, since
  // scripts read what `npm pack` prints.
  const flags = "--global=false --location=project --dry-run=false";
  const { status } = spawnSync(`npm ${command} ${flags}`, { shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/** @type {(...groups: ("dependencies" | "devDependencies")[]) => void} */
function install(...groups) {
  const manifest = readJson("package.json");
  const locked = readJson("package-lock.json").packages;
  const isCurrent = groups
    .flatMap((group) => Object.keys(manifest[group] ?? {}).map((name) => `node_modules/${name}`))
    .every(
      (path) =>
        existsSync(`${path}/package.json`) && readJson(`${path}/package.json`).version === locked[path]?.version,
    );
  // Native dependencies come prebuilt, so no install script is needed; one would be this script again.
  if (!isCurrent) npm("install --include=dev --no-save --ignore-scripts --no-audit --no-fund");
}

/** @type {() => string} */
function sourceHash() {
  const sources = readdirSync("src", { recursive: true }).map((name) => join("src", name));
  const hash = createHash("sha256");
  for (const path of ["package.json", "package-lock.json", "tsconfig.json", ...sources.sort()])
    if (statSync(path).isFile()) hash.update(`${path}\0`).update(readFileSync(path));
  return hash.digest("hex");
}

/** @type {() => void} */
function build() {
  const hash = sourceHash();
  if (existsSync(STAMP) && readFileSync(STAMP, "utf8") === hash) return install("dependencies");
  install("dependencies", "devDependencies");
  rmSync("dist", { recursive: true, force: true });
  npm("run build");
  writeFileSync(STAMP, hash);
}

// Installing globally from git, npm links to a temporary clone that it then deletes, and reports success.
const { npm_config_global, npm_config_install_links, _PACOTE_NO_PREPARE_: gitUrl } = process.env;
if (gitUrl && npm_config_global === "true" && npm_config_install_links !== "true") {
  console.error("To install globally from a git URL, add a flag: npm install -g --install-links URL");
  process.exit(1);
}

if (process.argv[2] === "build") build();
else install("dependencies", "devDependencies");
