import { writeFileSync } from "node:fs";
import { expect, expectTypeOf, test } from "vitest";
import { approximate, askTell, restoreAskTell, type SavedSamples } from "../../src/index.ts";
import { heterocheb, workspace } from "../support/command.ts";
import { serveOnLoopback } from "../support/loopback.ts";

const ODD = `it's "né", first`;
const CHOICES = ["fifo", ODD, "=1+1"];
const RULE = { name: "rule", choices: CHOICES };
const LOAD = { name: "load", domain: [0, 1] } as const;
const RUN = { variables: [RULE, LOAD], budget: 24, seed: 1 } as const;

function cost(rule: string, load: number): number {
  if (!CHOICES.includes(rule)) throw new Error(`${rule} is no choice`);
  return CHOICES.indexOf(rule) + load;
}

const reference = approximate({ ...RUN, oracle: ([rule, load]) => cost(rule, load) });
const expectSame = async (result?: { coefficients: number[] }) =>
  expect(result?.coefficients).toEqual((await reference).coefficients);

test("a function gets the string, a formula the index, and saved samples keep their meaning", async () => {
  await expectSame(await approximate({ ...RUN, oracle: { type: "synthetic", f: "rule + load", sigma: 0 } }));
  let samples: SavedSamples | undefined;
  await approximate({
    ...RUN,
    outputs: [{ name: "cost" }],
    oracle: (x) => {
      expectTypeOf(x).toEqualTypeOf<[string, number]>();
      return { cost: cost(...x) };
    },
    onSamples: (saved) => (samples = saved),
  });
  const variables = [{ ...RULE, choices: CHOICES.toReversed() }, LOAD];
  await expect(approximate({ ...RUN, variables, samples, oracle: () => 0 })).rejects.toThrow("the choices of");
});

test("HTTP oracles get the string", async () => {
  const { url } = await serveOnLoopback(({ url, body }) => {
    const query = new URL(url, "http://localhost").searchParams;
    if (query.has("rule")) return cost(query.get("rule") as string, Number(query.get("load")));
    if (body.rules) return body.rules.map((rule: string, i: number) => cost(rule, body.loads[i]));
    const y = body.x.map((x: [string, number]) => cost(...x));
    return body.n ? { mean: y, variance: y.map(() => 0) } : y;
  });
  const specs = [
    { url },
    { url, protocol: "summary" as const },
    { url, body: { rules: "{rule}", loads: "{load}" } },
    { url: `${url}?rule={rule}&load={load}` },
  ];
  for (const spec of specs) await expectSame(await approximate({ ...RUN, oracle: { type: "http", ...spec } }));
});

test("a command gets it as one argument, in a template and in a batch, and its journal knows the order", async () => {
  const path = workspace();
  const run = (choices: string[], flags: string[], ...command: string[]) =>
    heterocheb([
      ...["run", "--choices", `rule=${JSON.stringify(choices)}`, "--variable", "load=0,1", "--budget", "24"],
      ...["--seed", "1", "--retries", "0", ...flags, "--", ...command],
    ]);
  const print = `case $1 in fifo) k=0;; =1+1) k=2;; "it's \\"né\\", first") k=1;; *) exit 1;; esac
    awk "BEGIN { printf \\"%.17g\\\\n\\", $k + $2 }"`;
  writeFileSync(path("input"), "{rule}\n{load}\n");
  const single = ["sh", "-c", print, "sh", "{rule}", "{load}"];
  const runs = [
    await run(CHOICES, ["--journal", path("j")], ...single),
    await run(CHOICES, ["--batch"], "sh", "-c", `while read -r line; do eval "set -- $line"; ${print}; done`),
    await run(
      CHOICES,
      ["--template", path("input")],
      "sh",
      "-c",
      `set -- "$(head -1 $0)" $(tail -1 $0); ${print}`,
      "{file}",
    ),
  ];
  for (const { stdout } of runs) await expectSame(JSON.parse(stdout));
  expect((await run(CHOICES.toReversed(), ["--journal", path("j")], ...single)).stderr).toContain("another --choices");
});

test("ask and tell spell it, and tables keep it as text", async () => {
  const run = askTell({ ...RUN, start: { x: [[ODD, 0.5]], y: [1.5] } });
  const table = await run.askTable();
  expect(table).toContain(`,"it's ""né"", first",`);
  expect(table).toContain(`,"'=1+1",`);
  const { samples } = await restoreAskTell(run.save()).ask(100);
  const ys = samples.map(({ x }) => cost(...(x as unknown as [string, number])));
  const lines = table.trimEnd().split("\n");
  const filled = lines.map((line, i) => line + (ys[i - 1] ?? "")).join("\n");
  // As a spreadsheet that expects semicolons saves it.
  const wrapped = lines.map((line, i) => `"${line.replaceAll('"', '""')}";${ys[i - 1] ?? ""}`).join("\n");
  await expect(run.tell(filled.replace("fifo", "lifo"))).rejects.toThrow('"lifo" is none of');
  await expect(run.tell([{ id: 1, x: [1, 0.5], y: 0 }])).rejects.toThrow("must have for rule one of");
  expect((await run.tell(wrapped)).warnings).toBeUndefined();
  expect((await run.tell(filled)).warnings).toBeUndefined();
  while (!run.result) await run.tell((await run.ask(100)).samples.map(({ id, x }) => ({ id, x, y: cost(...x) })));
  expect(run.samples()).toContain(`\n"it's ""né"", first",0.5,1,1.5,`);
  await run.tell(run.samples({ each: true }));
  expect(() => askTell({ ...RUN, start: { x: [["lifo", 0.5]], y: [1] } })).toThrow("must have for rule one of");
});
