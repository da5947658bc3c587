import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../support/scratch.ts";

/** A project without dependencies, whose build copies src to dist and counts itself. */
function tinyProject() {
  const { path, remove } = scratchFolder();
  onTestFinished(remove);
  const build = `node -e "fs.appendFileSync('builds', '.'); fs.cpSync('src', 'dist', { recursive: true }); require('./dist/a.js')"`;
  const write = (name: string, text: string) => writeFileSync(join(path, name), text);
  mkdirSync(join(path, "src"));
  write("package.json", JSON.stringify({ scripts: { build } }));
  for (const name of ["package-lock.json", "tsconfig.json", "src/a.js", "src/b.js"]) write(name, "{}");
  return {
    path,
    write,
    prepare: () => spawnSync(process.execPath, [resolve("scripts/prepare.js"), "build"], { cwd: path }).status,
    builds: () => readFileSync(join(path, "builds"), "utf8").length,
  };
}

test("a build is repeated only when the source has changed, and leaves no stale file", { tags: "slow" }, () => {
  const { path, prepare, builds } = tinyProject();
  expect([prepare(), prepare(), builds()]).toEqual([0, 0, 1]);
  rmSync(join(path, "src/b.js"));
  expect([prepare(), builds(), existsSync(join(path, "dist/b.js"))]).toEqual([0, 2, false]);
});

test("a failed build stops the start, and is not taken for a finished one", () => {
  const { write, prepare, builds } = tinyProject();
  write("src/a.js", "}");
  expect([prepare(), prepare(), builds()]).toEqual([1, 1, 2]);
});
