// The command as a process: under limits, without a reader, and when its terminal hangs up.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { heterocheb, isRunning, workspace } from "../support/command.ts";
import { pythonWith } from "../support/python.ts";
import { BUILT } from "../support/service.ts";
import { until } from "../support/until.ts";

/** Runs a shell script in which "$@" is the command with these arguments. */
const inShell = (script: string, args: string[]) =>
  spawnSync("bash", ["-o", "pipefail", "-c", script, "bash", ...BUILT, ...args], { encoding: "utf8" });
const words = (text: string) => text.split(" ");
const resultIn = (path: string) => JSON.parse(readFileSync(path, "utf8"));

test.runIf(process.platform === "linux")(
  "under a cluster's limit on addresses, every answer has the same bits",
  { tags: "slow" },
  async () => {
    const at = workspace();
    const rows = Array.from({ length: 200 }, (_, i) => [
      Math.sin(i),
      Math.sin(7 * i),
      Math.sin(i) + Math.sin(i * i) / 9,
    ]);
    writeFileSync(at("table"), `a,b,y\n${rows.join("\n")}`);
    const flags = "run --variable a=0,1 --variable b=0,1 --goal minimum --budget 200 --seed 1 --batch -- awk";
    for (const args of [
      [...words(flags), "{ print ($1 - 0.4) ^ 2 + ($2 - 0.6) ^ 2 + $3 / 2 ^ 36 }"],
      words(`fit ${at("table")} --x a,b --y y`),
    ]) {
      const { stdout } = await heterocheb(args);
      expect(inShell('ulimit -v 8000000; "$@"', args)).toMatchObject({ status: 0, stdout });
      writeFileSync(at("result"), stdout);
    }
    for (const name of ["analyze", "plot"])
      expect(inShell('ulimit -v 8000000; "$@"', [name, at("result")]).status).toBe(0);
  },
);

test("a run does not load the HTTP client", { tags: "slow" }, () => {
  workspace();
  const { stderr } = inShell(
    'NODE_DEBUG=esm "$@" 2>&1 | grep -oE "commander|undici" | sort -u >&2',
    words("run --budget 20 -- echo {x}"),
  );
  expect(stderr).toBe("commander\n");
});

test.for(["2>&1 | true", "2>/dev/full"])(
  "with %s, the result is written",
  { tags: "slow" },
  (redirection, { skip }) => {
    skip(redirection.includes("full") && !existsSync("/dev/full"));
    const at = workspace();
    writeFileSync(at("table"), Array.from({ length: 20 }, (_, i) => `${i},${i + Math.sin(i * i)}\n`).join(""));
    for (const args of [
      words(`run --budget 20 --out ${at("out")} -- echo {x}`),
      [...words(`run --budget 20 --out ${at("out")} --batch -- awk`), "{ print $1 }"],
      words(`fit ${at("table")} --out ${at("out")}`),
    ]) {
      writeFileSync(at("out"), "");
      expect(inShell(`"$@" ${redirection}`, args).status).toBe(0);
      expect(resultIn(at("out")).coefficients[1]).toBeGreaterThan(0.9);
    }
  },
);

test.runIf(existsSync("/dev/full"))("an answer that finds no room is an error, in one line", () => {
  const stderr = expect.stringMatching(/^heterocheb: Cannot write to standard output .*no space.*\n$/);
  expect(inShell('"$@" > /dev/full', ["--version"])).toMatchObject({ status: 1, stderr });
});

/** Runs its arguments on a terminal, hangs that up when its own input ends, and exits as they do. */
const ON_TERMINAL = `
import os, pty, sys
pid, terminal = pty.fork()
if pid == 0: os.execvp(sys.argv[1], sys.argv[1:])
sys.stdin.read()
os.close(terminal)
print(flush=True)
sys.exit(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))`;

test.for([
  { prefix: ["nohup"], exitCode: 0 },
  { prefix: [], exitCode: 129 },
])("a hang-up of $prefix ends in exit code $exitCode", async ({ prefix, exitCode }, { skip }) => {
  const python = pythonWith("pty");
  skip(!python && !process.env.CI, "Python is not installed");
  const at = workspace();
  const script = "echo $$ > pid; until [ -e go ]; do sleep 0.05; done; echo {x}";
  const args = [...words("run --budget 20 --concurrency 1 --out out -- sh -c"), script];
  const child = spawn(python as string, ["-c", ON_TERMINAL, ...prefix, ...BUILT, ...args], { cwd: at() });
  onTestFinished(() => void child.kill());
  const exited = once(child, "exit");
  const pid = Number(await until(() => existsSync(at("pid")) && readFileSync(at("pid"), "utf8")));
  child.stdin.end();
  await once(child.stdout, "data");
  if (exitCode === 0) writeFileSync(at("go"), "");
  expect(await exited).toEqual([exitCode, null]);
  expect([existsSync(at("out")), isRunning(pid)]).toEqual([exitCode === 0, false]);
});
