import { execFileSync } from "node:child_process";
import { cpSync, existsSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../support/command.ts";
import { linksOf, PAGES, textOf } from "../support/manual.ts";

const { scripts, ...manifest } = JSON.parse(textOf("package.json"));

const anchorsOf = (page: string) =>
  Array.from(textOf(page).matchAll(/^#+ (.*)$/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.for(PAGES)("the links of %s lead to files and headings that exist", (page) => {
  const broken = linksOf(page).filter(
    ({ path, anchor }) => !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

test("the README leads to every page", () => {
  expect(["README.md", ...linksOf("README.md").map(({ path }) => path)]).toEqual(expect.arrayContaining(PAGES));
});

test("each npm script that the docs name exists", () => {
  const named = PAGES.flatMap((page) => textOf(page).match(/(?<=npm run )[\w:-]+|(?<=npm )(start|test)\b/g) ?? []);
  expect(named).toEqual(expect.arrayContaining(["start", "test"]));
  expect(named.filter((name) => !(name in scripts))).toEqual([]);
});

test("the package has the docs, all that they link to, and the Python client", () => {
  // A copy without scripts, since some versions of npm build before they pack even when told not to.
  const at = workspace();
  writeFileSync(at("package.json"), JSON.stringify(manifest));
  for (const path of ["README.md", ...manifest.files])
    if (path !== "dist" && existsSync(path)) cpSync(path, at(path), { recursive: true });
  const [{ files }] = JSON.parse(execFileSync("npm", ["pack", "--dry-run", "--json"], { cwd: at(), encoding: "utf8" }));
  const packed = files.map(({ path }: { path: string }) => path);
  const linked = PAGES.flatMap(linksOf).map(({ path }) => path);
  const client = ["clients/python/pyproject.toml", "clients/python/src/heterocheb/__init__.py"];
  expect([...PAGES, ...linked, ...client].filter((path) => !packed.includes(path))).toEqual([]);
});
