import { rmSync } from "node:fs";
import type { TestProject } from "vitest/node";
import { BUILD, compile } from "./build.ts";

export async function setup(project: TestProject) {
  const remove = () => rmSync(BUILD, { recursive: true, force: true });
  const rebuild = () => {
    remove();
    compile();
  };
  // Unlike a teardown, this also follows Ctrl-C and a failed build.
  process.once("exit", remove);
  project.onTestsRerun(rebuild);
  rebuild();
  await import("../../scripts/bundle.js");
}
