import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

export const PAGES = [
  "README.md",
  ...readdirSync("docs", { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .map((name) => join("docs", name)),
];

export const textOf = (page: string) => readFileSync(page, "utf8");

/** Every fenced block, whatever its language or indent. */
export const blocksOf = (page: string) =>
  Array.from(textOf(page).matchAll(/^ *(```+|~~~+)(.*?)\n(.*?)^ *\1/gms), ([, , language, code]) => ({
    page,
    language,
    code,
  }));

/** The links and images that lead to files of the project, each with a path from its root. */
export const linksOf = (page: string) =>
  Array.from(textOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g), ([, file, anchor]) => ({
    path: file ? join(dirname(page), file) : page,
    anchor,
  }));
