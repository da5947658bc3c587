import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { analyze, evaluate, exportCode, fit } from "../../src/index.ts";
import { heterocheb, workspace } from "../support/command.ts";

const rows = Array.from({ length: 30 }, (_, i) => `${i},${i / 10 - 1},${(i / 10 - 1) ** 2 + Math.sin(i * i) / 20}\n`);
const TABLE = `run,load,wait\n${rows.join("")}`;
const RESULT = fit(TABLE, { x: "load", y: "wait", degree: 2 });
const about = (args: string, stdin = JSON.stringify(RESULT)) => heterocheb(args.split(" "), { stdin });

test("fit writes the library's result, a summary, and the plot that plot draws", async () => {
  const at = workspace();
  writeFileSync(at("runs.csv"), TABLE);
  const flags = `--x load --y 3 --header --degree 2 --out ${at("r.json")} --plot ${at("r.svg")}`;
  const fitted = await about(`fit ${at("runs.csv")} ${flags}`);
  expect(fitted).toMatchObject({ status: 0, stdout: "", stderr: expect.stringContaining("x: load, y: wait") });
  expect(JSON.parse(readFileSync(at("r.json"), "utf8"))).toEqual(RESULT);
  expect((await about(`plot ${at("r.json")}`)).stdout).toBe(readFileSync(at("r.svg"), "utf8"));
  expect((await about(`fit ${at("runs.csv")} --out ${at("runs.csv")}`)).stderr).toContain("would be overwritten");
});

test("analyze, evaluate and export answer as the library does", async () => {
  expect(JSON.parse((await about("analyze - --level 0.5")).stdout)).toEqual(analyze({ ...RESULT, level: 0.5 }));
  expect(JSON.parse((await about("evaluate - --x -0.5,0 --x 1 --derivative 1")).stdout)).toEqual(
    evaluate({ ...RESULT, x: [-0.5, 0, 1], derivative: 1 }),
  );
  expect((await about("export - --format c")).stdout).toBe(exportCode({ ...RESULT, format: "c" }));
});

test.for([
  ["fit -", TABLE.replaceAll("run,", "cost,"), "Set --x and --y by name or number, as in --x 1 --y 2."],
  ["fit nowhere.csv", "", "Cannot read nowhere.csv: no such file"],
  ["evaluate - --x 0,7", undefined, "--x, item 2: x = 7 is outside the domain"],
  ["export - --format cobol", undefined, '--format: must be one of "python"'],
  ["analyze -", TABLE, "Standard input is not a result"],
  ["plot -", '{"domain": [0, 1]}', "the result's coefficients: is required"],
  ["fits", "", "The commands are run, fit,"],
])("%s names what is wrong", async ([args = "", stdin, message = ""]) => {
  expect(await about(args, stdin)).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining(message) });
});

test.for(["run", "fit", "analyze", "evaluate", "export", "plot"])(
  "docs/command.md has each flag of %s",
  async (name) => {
    const { status, stdout } = await about(`help ${name}`);
    expect(status).toBe(0);
    const flags = Array.from(stdout.matchAll(/^ {2}(--[\w-]+)/gm), ([, flag]) => flag);
    expect(flags).toContain("--out");
    const page = readFileSync("docs/command.md", "utf8");
    expect(flags.filter((flag) => !new RegExp(`${flag}(?![\\w-])`).test(page))).toEqual([]);
  },
);
