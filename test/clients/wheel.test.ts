import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { blocksOf } from "../support/manual.ts";
import { pythonWith } from "../support/python.ts";
import { scratchFolder } from "../support/scratch.ts";

const run = promisify(execFile);
const python = pythonWith("setuptools", "pip", "wheel", "venv");

test.skipIf(!python && !process.env.CI)(
  "a wheel from the npm package runs the guide's examples in a new environment, with only node on PATH",
  { tags: "slow", timeout: 180_000 },
  async () => {
    const scratch = scratchFolder();
    onTestFinished(scratch.remove);
    const at = (name: string) => join(scratch.path, name);
    const found = (pattern: RegExp) => readdirSync(scratch.path).find((name) => pattern.test(name)) ?? "";
    const system = (...args: string[]) => run(python ?? "python3", ["-m", ...args], { cwd: scratch.path });

    await run("npm", ["pack", "--ignore-scripts", "--pack-destination", scratch.path]);
    await run("tar", ["-xzf", found(/\.tgz$/)], { cwd: scratch.path });
    await system("pip", "wheel", "--no-index", "--no-build-isolation", "./package/clients/python");
    await system("venv", "--without-pip", "env");
    await system("pip", "--python", at("env/bin/python"), "install", "--no-index", found(/\.whl$/));
    await run("rm", ["-r", at("package")]);
    mkdirSync(at("path"));
    symlinkSync(process.execPath, at("path/node"));

    const env = { PATH: at("path"), HOME: scratch.path, HETEROCHEB_URL: "local" };
    const installed = async (code: string) =>
      (await run(at("env/bin/python"), ["-c", code], { cwd: scratch.path, env })).stdout;
    const program = blocksOf("docs/guide.md")
      .flatMap(({ language, code }) => (language === "python" ? [code] : []))
      .join("\n");
    expect((await installed(program)).match(/^-?\d+\.\d+/gm)).toHaveLength(program.match(/^print\(/gm)?.length ?? -1);
    await expect(installed("import numpy")).rejects.toThrow("No module named");
    const folder = (await installed("import heterocheb; print(*heterocheb.__path__)")).trim();
    expect([folder.startsWith(at("env")), existsSync(join(folder, "py.typed"))]).toEqual([true, true]);
  },
);
