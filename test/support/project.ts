import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { workspace } from "./command.ts";

/** A user's project for the length of the current test, with this run's build installed. Gives paths within it. */
export function projectWithLibrary(type: "commonjs" | "module") {
  const at = workspace();
  writeFileSync(at("package.json"), JSON.stringify({ type }));
  mkdirSync(at("node_modules/heterocheb"), { recursive: true });
  copyFileSync("package.json", at("node_modules/heterocheb/package.json"));
  symlinkSync(`${process.env.TEST_BUILD}`, at("node_modules/heterocheb/dist"));
  return at;
}
