import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { approximate } from "../../src/index.ts";
import { trueError } from "../../src/runs/true-error.ts";
import { heterocheb, isRunning, ngspiceMissing, workspace } from "../support/command.ts";
import { serveOnLoopback } from "../support/loopback.ts";
import { BUILT } from "../support/service.ts";
import { until } from "../support/until.ts";

const run = (flags: string, ...command: string[]) => heterocheb(["run", ...flags.split(" "), "--", ...command]);
const lines = (path: string) => (existsSync(path) ? readFileSync(path, "utf8").split("\n").slice(0, -1) : []);

/** Logs each sample in the file $0, and prints noise that follows its seed. */
const SAMPLE = 'echo $seed >> "$0"; echo "$((seed % 1000))e-3"';
const logging = (log: string, before = "") => ["sh", "-c", `${before}seed={seed}; ${SAMPLE}`, log, "{x}"];

test("the result is the one over HTTP, bit for bit, in batches too", async () => {
  workspace();
  const { url } = await serveOnLoopback(({ body: { x, seed } }) => ({ y: x * x + x * (seed / 2 ** 31 - 0.5) }));
  const request = { domain: [-1, 2] as [number, number], budget: 100, seed: 7 };
  const overHttp = await approximate({ oracle: { type: "http", url, protocol: "point" }, ...request });
  expect(trueError(overHttp, (x) => x * x)).toBeLessThan(overHttp.errorBound);

  const print = 'printf "%.17g\\n", x * x + x * (seed / 2 ^ 31 - 0.5)';
  const flags = "--domain -1,2 --budget 100 --seed 7";
  const single = await run(flags, "awk", "-v", "x={x}", "-v", "seed={seed}", `BEGIN { ${print} }`);
  const batched = await run(`${flags} --batch --concurrency 3`, "awk", `{ x = $1; seed = $2; ${print} }`);
  expect(JSON.parse(single.stdout)).toEqual(overHttp);
  expect(JSON.parse(batched.stdout)).toEqual(overHttp);
});

test("the circuit's mean gain is found through a template", { tags: "slow" }, async ({ skip }) => {
  const missing = ngspiceMissing();
  skip(Boolean(missing), `${missing}`);
  workspace();
  const flags = "--domain 100,5000 --budget 200 --seed 1 --template examples/low-pass.cir";
  const { stdout, stderr, status } = await run(flags, "ngspice", "-b", "{file}");
  expect(status, stderr).toBe(0);
  const result = JSON.parse(stdout);
  const gain = (hertz: number, u = 2 * Math.PI * hertz * 1e-4) =>
    (Math.asinh(1.2 * u) - Math.asinh(0.8 * u)) / (0.4 * u);
  expect(trueError(result, gain)).toBeLessThan(result.errorBound);
  expect(result.errorBound).toBeLessThan(0.06);
  // The capacitor does vary: the gain's spread is about 0.04 near the corner frequency.
  expect(Math.max(...result.nodes.sigma)).toBeGreaterThan(0.02);
});

test("the queue's mean wait is found, and a terminal sees progress and a summary", async () => {
  workspace();
  const args = "run --domain 0.1,0.7 --budget 400 --seed 1 --batch -- awk -f examples/queue.awk".split(" ");
  const { stdout, stderr } = await heterocheb(args, { isTTY: true });
  const result = JSON.parse(stdout);
  expect(trueError(result, (x) => x / (1 - x))).toBeLessThan(Math.min(result.errorBound, 0.3));
  expect(stderr).toMatch(/█+░+ \d+ of 400 samples, bound [\d.]+, \d+ s left/);
  expect(stderr).toContain(`Error bound  ${Number(result.errorBound.toPrecision(2))}, at 95% confidence\n`);
});

test("samples are kept unasked, reused only when asked, and then never paid for twice", async () => {
  const at = workspace();
  const command = logging(at("log"));
  const first = await run("--budget 40", ...command);
  const journal = /before the --:\n {2}(--journal \S+)\n$/.exec(first.stderr)?.[1];
  expect(await run(`--budget 40 ${journal}`, ...command)).toMatchObject({ status: 0, stdout: first.stdout });
  expect(lines(at("log"))).toHaveLength(40);

  const refined = await run(`--budget 70 ${journal}`, ...command);
  expect(JSON.parse(refined.stdout).samplesUsed).toBe(70);
  expect((await run(`--budget 70 ${journal}`, ...command)).stdout).toBe(refined.stdout);
  expect([lines(at("log")).length, new Set(lines(at("log"))).size]).toEqual([70, 70]);

  await run("--budget 40", ...command);
  expect(lines(at("log"))).toHaveLength(110);
});

test("a failed run goes on from its journal, past a torn end, to the undisturbed result", async () => {
  const at = workspace();
  const command = logging(at("log"), 'test -e "$0.mended" || test $(cat "$0" | wc -l) -lt 25 || exit 9; ');
  const flags = `--budget 40 --seed 1 --retries 0 --concurrency 1 --journal ${at("j")}`;
  const failed = await run(flags, ...command);
  expect(failed).toMatchObject({ status: 1, stderr: expect.stringMatching(/code 9.*has 25 samples. To go on/s) });
  appendFileSync(at("j"), "half an entry");
  writeFileSync(at("log.mended"), "");
  const { stdout } = await run(flags, ...command);
  expect(lines(at("log"))).toHaveLength(40);
  expect(stdout).toBe((await run("--budget 40 --seed 1", ...command)).stdout);
});

test("damage anywhere in a journal costs only the samples that it hit, with a warning", async () => {
  const at = workspace();
  const again = () => run(`--budget 40 --journal ${at("j")}`, ...logging(at("log")));
  const { stdout } = await again();
  const whole = readFileSync(at("j"));
  const body = whole.indexOf("\n") + 1;
  const entry = (k: number) => body + 56 * k;
  const flipped = (...places: number[]) => whole.map((byte, i) => (places.includes(i) ? byte ^ 1 : byte));
  const inFirstLine = [0, 19, 23, whole.indexOf("echo"), whole.indexOf("budget"), body - 1];

  for (const [bytes, lost] of [
    [flipped(entry(3) + 20), 1],
    [flipped(entry(0) + 4, entry(17) + 7, entry(39)), 3],
    [Buffer.from(whole).fill(0, entry(5) + 1, entry(9)), 4],
    [Buffer.concat([whole.subarray(0, entry(2) + 9), whole.subarray(entry(2) + 12, entry(38) + 30)]), 3],
    ...inFirstLine.map((place) => [flipped(place), 0] as const),
  ] as const) {
    writeFileSync(at("j"), bytes);
    writeFileSync(at("log"), "");
    const stderr = expect.stringMatching(`^Warning: .* damaged.*\nGoing on from the ${40 - lost} samples`);
    expect(await again()).toEqual({ status: 0, stdout, stderr });
    expect(lines(at("log"))).toHaveLength(lost);
  }
  expect((await again()).stderr).not.toContain("damaged");
});

test("a journal of format 1 goes on as it is", async () => {
  const at = workspace();
  const again = () => run(`--budget 40 --batch --journal ${at("j")}`, "awk", "{ print $2 / 2 ^ 31 }");
  const { stdout } = await again();
  writeFileSync(at("j"), readFileSync(at("j"), "latin1").replace("journal 3", "journal 1"), "latin1");
  expect(await again()).toEqual({ status: 0, stdout, stderr: expect.stringMatching(/^Going on from the 40 samples/) });
});

test("progress starts with the first output and its y, short and without control characters", async () => {
  workspace();
  const print = String.raw`printf "%0300d\n\033[31mwait\033[0m \007= 0.25\n", 0`;
  const single = await run("--budget 20 --domain 1,2", "awk", `BEGIN { ${print} }`, "{x}");
  expect(single.stderr.split("\n")[1]).toMatch(
    /^First sample: at x = [\d.]+ it printed "…0{50,100} ⏎ wait = 0.25", read as y = 0.25$/,
  );
  const batched = await run("--budget 20 --batch", "awk", '{ print "7.50" }');
  expect(batched.stderr.match(/^First sample.*/gm)).toEqual([expect.stringContaining('"7.50", read as y = 7.5')]);
});

test.for<[string, string, string[]]>([
  ["--domain -1,1", "{x}**2", ["x"]],
  ["--domain -1,1", "1 + {x} ^ 2", ["x"]],
  ["--domain -1,1", "({x})**2 + 2^{x}", []],
  ["--domain 0,1", "{x}**2", []],
  ["--variable a=0,1 --variable b=-1,1", "{a}.^2 + {b}.^2", ["b"]],
])("with %s, %s is warned of for %j, at the start and in the result", async ([flags, formula, names]) => {
  workspace();
  const { stdout, stderr } = await run(`--budget 40 ${flags}`, "sh", "-c", "echo 1", formula);
  const warnings = JSON.parse(stdout).warnings.filter(({ code }: { code: string }) => code === "negative-base");
  expect(warnings).toMatchObject(names.map((name) => ({ message: expect.stringContaining(`Write ({${name}})`) })));
  expect(/negative-base.*First sample/s.test(stderr)).toBe(names.length > 0);
});

test("an error code can be named after the samples are paid for", async () => {
  const at = workspace();
  const command = logging(at("log"), "[ $(({seed} % 8)) = 0 ] && echo -9999 && exit; ");
  const flags = `--budget 60 --seed 1 --journal ${at("j")}`;
  const means = async (more = "") => JSON.parse((await run(flags + more, ...command)).stdout).nodes.mean;
  expect(Math.min(...(await means()))).toBeLessThan(-100);
  const paid = lines(at("log"));
  expect(Math.min(...(await means(" --missing -9999")))).toBeGreaterThanOrEqual(0);
  expect(lines(at("log"))).toEqual(paid);
});

test("a journal of something else is refused by name, and left as it is", async () => {
  const at = workspace();
  const flags = `--budget 20 --seed 1 --template ${at("deck")} --journal ${at("j")}`;
  writeFileSync(at("deck"), "{x} {seed}");
  await run(flags, "cat", "{file}");
  const before = readFileSync(at("j"));
  const refusal = async (more: string, program = "cat") => (await run(flags + more, program, "{file}")).stderr;

  expect(await refusal("", "tac")).toMatch(/another command.*journal: {2}cat \{file\}\n {2}this run: tac \{file\}/s);
  expect(await refusal(" --domain 0,1")).toMatch(/another --domain.*-1,1.*0,1/s);
  expect(await refusal(" --pattern (.)")).toContain("another --pattern");
  expect(await refusal(" --budget 16")).toContain("--budget: includes the 20 samples");
  expect(await refusal(" --method noisy-chebtrunc")).toContain("--method: noisy-chebtrunc cannot use the samples");
  expect(await refusal(` --out ${at("j")}`)).toContain("is --journal too, and would be overwritten");
  writeFileSync(at("deck"), "{seed} {x}");
  expect(await refusal("")).toContain("another --template");
  expect(readFileSync(at("j"))).toEqual(before);

  for (const [text, cause] of [
    ["x,y\n1,2\n", "is not a journal"],
    ["heterocheb journal 4 new\n", "of format 4"],
    [before.toString("latin1").replace("[-1,1]", "[-2,1]"), "damaged first line"],
  ]) {
    writeFileSync(at("j"), text, "latin1");
    expect(await refusal("")).toContain(cause);
    expect(readFileSync(at("j"), "latin1")).toBe(text);
  }
  expect(readdirSync(at()).sort()).toEqual(["deck", "j"]);
});

test("what a batch answered is dropped if it miscounted", async () => {
  const at = workspace();
  const { status, stderr } = await run(`--budget 40 --batch --journal ${at("j")}`, "awk", "NR > 1 { print $1 }");
  expect([status, existsSync(at("j"))]).toEqual([1, false]);
  expect(stderr).toMatch(/printed \d+ y for \d+ lines of input/);
});

test.for([
  { signal: "SIGINT", flags: [], exit: [130, null] },
  { signal: "SIGKILL", flags: ["--batch"], exit: [null, "SIGKILL"] },
] as const)("$signal loses only the sample in flight, and till then the journal is held", async (how) => {
  const at = workspace();
  const hang = 'if [ ! -e "$0.pid" ] && [ $(cat "$0" | wc -l) = 5 ]; then sleep 30 & echo $! > "$0.pid"; wait; fi; ';
  const batch = ["sh", "-c", `while read x seed; do ${hang}${SAMPLE}; done`, at("log")];
  const command = how.flags.length > 0 ? batch : logging(at("log"), hang);
  const args = ["run", "--budget", "40", "--concurrency", "1", "--journal", at("j"), ...how.flags, "--", ...command];
  const child = spawn(BUILT[0], [...BUILT.slice(1), ...args], { stdio: "ignore" });
  onTestFinished(() => void child.kill("SIGKILL"));
  const sleeper = Number(await until(() => lines(at("log.pid"))[0]));
  await until(() => readFileSync(at("j")).length === readFileSync(at("j")).indexOf("\n") + 1 + 5 * 56);
  expect((await heterocheb(args)).stderr).toContain(
    `Another run is using the journal ${at("j")}: process ${child.pid}`,
  );

  child.kill(how.signal);
  expect(await once(child, "exit")).toEqual(how.exit);
  // Nothing can end the commands of a process that is killed. This one takes its sample, and finds no reader.
  if (how.signal === "SIGKILL") process.kill(sleeper);
  await until(() => !isRunning(sleeper), 5000);
  const resumed = await heterocheb(args);
  expect(resumed).toMatchObject({ status: 0, stderr: expect.stringContaining("Going on from the 5 samples") });
  expect([lines(at("log")).length, new Set(lines(at("log"))).size]).toEqual([how.signal === "SIGKILL" ? 41 : 40, 40]);
});

test("a random program that gets no seed is told so, and a smooth one is not", { tags: "slow" }, async () => {
  workspace();
  const awk = (y: string) => run("--budget 100 --seed 1", "awk", "-v", "x={x}", `BEGIN { printf "%.17g", ${y} }`);
  expect((await awk("x + sin(1e6 * x + 1) / 10")).stderr).toContain("The command has no {seed}");
  expect(await awk("x * x")).toMatchObject({ status: 0, stderr: expect.not.stringContaining("{seed}") });
});

test.for([
  ["--domain 0,1 -- echo {x}", "--budget: is required"],
  ["--budget ten -- echo {x}", "--budget: must be a"],
  ["--budget 20 --domain 1,0 -- echo {x}", "--domain: must be two numbers [a, b] with a < b"],
  ["--budget 20 --domain 0, -- echo {x}", "--domain, item 2: must be a finite number"],
  ["--budget 20 --max-degree -1 -- echo {x}", "--max-degree: must be at least 0"],
  ["--budget 20 --nodes 5 --tolerance 1 -- echo {x}", "remove it or change --method"],
  ["--budgte 20 -- echo {x}", "Did you mean --budget?"],
  ["--budget 20", "Give a COMMAND after --, or in its place a --preset"],
  ["--budget 20 --preset runge-half -- echo {x}", "--preset: cannot go with a program"],
  ["--budget 20 --f x --pattern (.*)", "--pattern: cannot go with --f"],
  ["--budget 20 --f x --url http://localhost:1", "--url: cannot go with --f"],
  ["--budget 20 --f x --preset runge-half", "--f: cannot go with --preset"],
  ["--budget 20 --f x --noise-sigma 2*", "--noise-sigma: "],
  ["--budget 20 --f x --sigma 1", "--sigma: applies only to known-sigma"],
  ['--budget 20 --f x --oracle-options {"correlation":2}', "--oracle-options, correlation: must be at most 1"],
  ["--budget 20 -- echo -v --help", "The command has no {x}"],
  ["--budget 20 --pattern y=.* -- echo {x}", "--pattern: needs a group"],
  ["--budget 20 --pattern ( -- echo {x}", "--pattern: must be a JavaScript regular expression"],
  ["--budget 20 -- cat {file}", "--template: is required"],
  ["--budget 20 --template package.json -- echo {x}", "--template: needs {file}"],
  ["--budget 20 --template nowhere -- cat {file}", "Cannot read --template nowhere: no such file"],
  ["--budget 20 --batch -- echo {x}", "--batch: gives x and seed on standard input"],
  ["--budget 20 --plot nowhere/a.svg -- echo {x}", "Cannot write --plot nowhere/a.svg: no such file"],
])("run %s is refused before any sample", async ([args, message]) => {
  const at = workspace();
  const refused = await heterocheb(["run", ...args.split(" ")]);
  expect(refused).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining(message) });
  expect(readdirSync(at())).toEqual([]);
});
