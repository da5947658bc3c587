import { describe, expect, test } from "vitest";
import { readTable } from "../../src/tables/read-table.ts";
import { read } from "../support/tables.ts";

const [FIRST, SECOND] = ["0,1\n1,2\n2,3\n", "0,7\n1,8\n2,9\n"];
const JCAMP = `##TITLE=first\n${FIRST}##END=\n##TITLE=second\n${SECOND}##END=\n`;

describe("blocks whose x starts again", () => {
  test.each([
    ["titles", JCAMP],
    ["empty lines", `${FIRST}\n\n${SECOND}`],
    ["a repeated header", `x,y\n${FIRST}x,y\n${SECOND}`],
  ])("are named, and one can be chosen, between %s", (_, text) => {
    expect(readTable(text, {}).pooled).toMatch(/2 blocks.*set `block`/);
    expect(read(text).y).toEqual([1, 2, 3, 7, 8, 9]);
    expect(read(text, { block: 2 })).toEqual({ x: [0, 1, 2], y: [7, 8, 9] });
    expect(readTable(text, { block: "1" }).pooled).toBeUndefined();
  });

  test("are known by their titles", () => {
    expect(readTable(JCAMP, {}).pooled).toContain('1 ("first", rows 2 to 4), 2 ("second", rows 7 to 9)');
    expect(readTable(JCAMP, { block: "Second" }).lines).toEqual([7, 8, 9]);
    expect(() => read(JCAMP, { block: 3 })).toThrow(/No block is called "3".*"first"/);
  });

  test("are refused by name where text parts them", () => {
    const text = `Cold run\nx,y\n${FIRST}\nWarm run\nx,y\n${SECOND}`;
    expect(() => read(text)).toThrow(/set `block`.*"Cold run.*"Warm run/);
    expect(read(text, { block: "warm" }).y).toEqual([7, 8, 9]);
  });
});

test.each([
  ["sweeps with nothing between them", FIRST + SECOND],
  ["sweeps with an empty line after every row", (FIRST + SECOND).replaceAll("\n", "\n\n")],
  ["an x that goes on after a comment", `${FIRST}# lunch\n3,4\n4,5`],
  ["comments among x in no order", "3,1\n1,2\n2,3\n# lunch\n0,4\n5,5"],
])("%s are one block", (_, text) => expect(readTable(text, {}).pooled).toBeUndefined());

describe("a simulator's log", () => {
  const run = (rows: string) => `Per MPI rank memory allocation (min/avg/max) = 3.2 | 3.2 | 3.2 Mbytes
Step Temp
${rows}
Loop time of 1.2 on 4 procs for 100 steps with 4000 atoms

Performance: 36000.1 tau/day, 83.3 timesteps/s
99.5% CPU use with 4 MPI tasks x 1 OpenMP threads

MPI task timing breakdown:
Section |  min time  |  avg time  |  max time  |%varavg| %total
---------------------------------------------------------------
Pair    | 0.91       | 0.92       | 0.93       |   0.1 | 76.1
Neigh   | 0.11       | 0.12       | 0.13       |   0.2 | 10.2
Comm    | 0.01       | 0.02       | 0.03       |   0.3 |  1.7
Output  | 0.01       | 0.02       | 0.03       |   0.3 |  1.7

Nlocal:    1000 ave 1010 max 990 min
Histogram: 1 0 0 0 2 0 0 0 0 1
`;
  const log = (...runs: string[]) =>
    `LAMMPS (2 Aug 2023)\nthermo_style custom step temp\nrun 100\n${runs.map(run).join("")}`;
  const ROWS = "   0   3\n  50   1.68\n 100   1.65";
  const NAMED = { x: "Step", y: "Temp" };
  const EXPECTED = { x: [0, 50, 100], y: [3, 1.68, 1.65] };

  test("gives the table under the named header, up to where it ends", () => {
    expect(read(log(ROWS), NAMED)).toEqual(EXPECTED);
    expect(read("Setting up\n".repeat(1200) + log(ROWS), NAMED)).toEqual(EXPECTED);
  });

  test("ends before other numbers that have no header", () => {
    expect(read(`Step Temp\n${ROWS}\nLoop time of 1.2 on 1 procs\n1 0.1 0.2\n2 0.1 0.3`, NAMED)).toEqual(EXPECTED);
  });

  test("lists its tables if no header is named", () => {
    expect(() => read(log(ROWS))).toThrow(/`block`.*"Step Temp"/);
    expect(read(log(ROWS), { block: "Step Temp", x: 1, y: 2 })).toEqual(EXPECTED);
  });

  test("with two runs asks for one", () => {
    const text = log("0 9\n10 8", ROWS);
    expect(() => read(text, NAMED)).toThrow("`block`");
    expect(read(text, { ...NAMED, block: 2 })).toEqual(EXPECTED);
  });

  test.each(["WARNING: Lost 3 atoms at step 120 of this run", "sensor offline", "150 1.6x"])(
    "is not cut short by the line %j",
    (line) => expect(() => read(log(`${ROWS}\n${line}\n200 1.6`), NAMED)).toThrow(/row 9/i),
  );
});

test("of settings and data, the header with the names asked for is taken", () => {
  const text = `"BehaviorSpace results"\n"Fire.nlogo"\n"01/31/2025 10:00:00:000 +0100"\n"min-x","max-x","min-y","max-y"
"-125","125","-125","125"\n"[run number]","density","[step]","burned"\n"1","57","80","0.1"\n"2","59","300","0.5"\n`;
  expect(read(text, { x: "density", y: "burned" })).toEqual({ x: [57, 59], y: [0.1, 0.5] });
  expect(() => read(text, { x: "densty", y: "burned" })).toThrow(/"densty".*"density"/);
});
