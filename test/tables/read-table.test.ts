import { describe, expect, test } from "vitest";
import { type Options, read } from "../support/tables.ts";

const CLEAN = { x: [0.5, 2, 3.25], y: [-1.5, 1200.5, 7] };
const ROWS = "0.5,-1.5\n2,1200.5\n3.25,7\n";
const SPACED = ROWS.replaceAll(",", " ");
const SWAPPED = "-1.5,0.5\n1200.5,2\n7,3.25\n";

describe("the clean file's numbers are read from a table with", () => {
  test.each<[string, string, Options?]>([
    ["no header", ROWS],
    ["y before x, in capitals and with units", `Y (m),X [s]\n${SWAPPED}`],
    ["only y named", `y,time\n${SWAPPED}`],
    ["columns chosen by name", `Wait,Load\n${SWAPPED}`, { x: "load", y: "WAIT" }],
    ["columns chosen by number", SWAPPED, { x: 2, y: "1" }],
    ["Python's doubled returns", `y,x\n${SWAPPED}`.replaceAll("\n", "\r\r\n")],
    ["Excel's sep= line", "sep=;\nx;y\n0,5;-1,5\n2;1200,5\n3,25;7"],
    ["an unusual separator that it declares", `sep=:\n${ROWS.replaceAll(",", ":")}`],
    ["decimal commas between spaces", "0,5 -1,5\n2 1200,5\n3,25 7"],
    ["decimal commas in quotes", 'x,y\n"0,5","-1,5"\n2,"1200,5"\n"3,25",7'],
    ["thousands in quotes", 'x,y\n0.5,-1.5\n2,"1,200.5"\n3.25,7'],
    ["German thousands", "x;y\n0,5;-1,5\n2;1.200,5\n3,25;7"],
    ["French thousands", "x\ty\n0,5\t-1,5\n2\t1\u202f200,5\n3,25\t7"],
    ["Swiss thousands", "x;y\n0.5;-1.5\n2;1'200.5\n3.25;7"],
    ["Fortran's exponents", " .5D+00 -1.5d0\n 2. 1.2005D3\n +3.25E0 7"],
    ["a typographic minus and full-width digits", "０．５,−1.5\n2,1200.5\n3.25,7"],
    ["an accountant's negative", "0.5,(1.5)\n2,1200.5\n3.25,7"],
    ["R's write.csv row names", '"","t","v"\n"1",0.5,-1.5\n"2",2,1200.5\n"3",3.25,7'],
    ["R's write.table row names", '"y" "x"\n"9" -1.5 0.5\n"2" 1200.5 2\n"3" 7 3.25'],
    ["row names that are words", "y\tx\na\t-1.5\t0.5\nb\t1200.5\t2\nc\t7\t3.25"],
    ["pandas' index and numbered columns", ",0,1\n0,0.5,-1.5\n1,2,1200.5\n2,3.25,7"],
    ["numpy's commented header", `# y x\n${SWAPPED.replaceAll(",", " ")}`],
    ["a header separated otherwise than the rows", `# y x\n${SWAPPED}`],
    ["a label before the header", `Run 1 of 2\nb1 = 0.1 0.15\n\nData:  y   x\n${SWAPPED.replaceAll(",", "   ")}`],
    ["spaces within names", `mean load   wait (s)\n${SPACED}`, { x: "mean load", y: "wait" }],
    ["titles and details", `"Pump" test, 2,\nOperator,Ann\nRuns,3\n,\ny,x\n${SWAPPED}`],
    ["a title and no header", `Experiment 12\n\n${SPACED}`],
    ["a title that ends in a number, and no header", `Experiment 12\n${SPACED}`],
    ["tabs that only line the columns up", "x\t\ty\n0.5\t\t-1.5\n2\t1200.5\n3.25\t\t7"],
    ["tabs and spaces mixed", "0.5 -1.5\n2\t1200.5\n3.25 \t7"],
    ["comments under the header", `y,time\n${"# first run\n".repeat(5)}${SWAPPED}`],
    ["a row of units", `y,x\nm,s\n${SWAPPED}`],
    ["comments throughout", "% made by hand\n0.5 -1.5 # cold\n# 1 1\n2 1200.5\n// 9 9\n3.25 7"],
    ["a header repeated by joining files", "x,y\n0.5,-1.5\n\ufeffx,y\n2,1200.5\n3.25,7"],
    ["a footer", `x,y\n${ROWS},\nTotal,1206\nRows:,3\nEnd of report`],
    ["a date as its footer", `x,y\n${ROWS}Jan 31 2025`],
    ["a number and a date in its title", `Run,5,2025-01-01\nt,,v\n${ROWS.replaceAll(",", ",,")}`],
    ["a total beside labels", "run,x,y\na,0.5,-1.5\nb,2,1200.5\nc,3.25,7\nTotal,5.75,1206"],
    ["Markdown", "```\n| y | x |\n|---|--:|\n| -1.5 | 0.5 |\n| 1200.5 | 2 |\n| 7 | 3.25 |\n```"],
    ["notes that hold anything", 't,v,note\n0.5,-1.5,"a, b\nc"\n2,1200.5,5" pipe\n3.25,7,run 3 of 4'],
    ["dates", "when,t,v\n2024-01-02 10:00,0.5,-1.5\n2024-01-02 11:00,2,1200.5\n2024-01-03 09:30,3.25,7"],
    ["each line saved as one cell", '"x y"\n"0.5 -1.5"\n"2 1200.5"\n"3.25 7"'],
    ["a header of numbers, when told", `10,20\n${ROWS}`, { header: true }],
    ["numbers above the data, when told", `3,2\n${ROWS}`, { skip: 1, header: false }],
  ])("%s", (_, text, options) => {
    expect(read(text, options)).toEqual(CLEAN);
  });
});

test.each(["", "NA", "n/a", "NaN", "-nan", "null", "None", "-", ".", "#N/A", "#DIV/0!", "<NA>", "-Inf"])(
  "%j is a missing value, in the first row too",
  (cell) => {
    const expected = { x: [Number.NaN, ...CLEAN.x, 4], y: [1, ...CLEAN.y, Number.NaN] };
    for (const header of ["x,y\n", ""]) expect(read(`${header}${cell},1\n${ROWS}4,${cell}`)).toEqual(expected);
  },
);

test("a first row of 0 and 1 beside an empty column is data", () => {
  expect(read(",x,y\n,0,1\n,2,3")).toEqual({ x: [0, 2], y: [1, 3] });
});

test("a job's samples are read with their counts and deviations", () => {
  expect(read("x,count,mean,sigma\n0,0,,\n1,3,2.5,0.5\n2,1,4,\n")).toEqual({
    x: [0, 1, 2],
    y: [Number.NaN, 2.5, 4],
    sigma: [Number.NaN, 0.5, Number.NaN],
    count: [0, 3, 1],
  });
});

test("a column called sigma is the noise beside x and y, unless declined, and not otherwise", () => {
  expect(read("x,y,sigma\n1,2,3\n4,5,6").sigma).toEqual([3, 6]);
  expect(read("x,y,sigma\n1,2,3\n4,5,6", { sigma: "none" }).sigma).toBeUndefined();
  expect(read("sigma,price\n1,2\n4,5")).toEqual({ x: [1, 4], y: [2, 5] });
});

test("1,234 is read by the other cells, or by the option", () => {
  expect(read("1\t1,234\n2\t0,5").y).toEqual([1.234, 0.5]);
  expect(read("1\t1,234\n2\t0.5").y).toEqual([1234, 0.5]);
  expect(read("1\t1,234\n2\t987", { decimal: "point" }).y).toEqual([1234, 987]);
  expect(read(`${"1;2\n".repeat(1500)}2;0,5`).y.at(-1)).toBe(0.5);
});

const sortedBySecond = Array.from({ length: 12 }, (_, i) => `${(i * 7) % 5},${i}`).join("\n");

test("time is x wherever it stands, if the rows are in its order", () => {
  expect(read(`speed,Time (s)\n${sortedBySecond}`).x).toEqual([...Array(12).keys()]);
});

describe("a table is refused, with the cause and the remedy, if it has", () => {
  test.each<[string, string, string | RegExp, Options?]>([
    ["nothing", " \n", "is empty"],
    ["no line ends", "x,y1,23,4", "--data-binary"],
    ["one column", "x\n1\n2", "No rows with two numbers"],
    ["a bad cell", `t,v\n\n${ROWS}4,1O\n5,6`, 'row 6, column 2 ("v"), "1O" is not a number'],
    ["a bad first row", `t,v\nabout 2,1\n${ROWS}`, 'row 2, column 1 ("t"), "about 2"'],
    ["a word in its first row", `t,v\nlow,1\n${ROWS}`, 'row 2, column 1 ("t"), "low"'],
    ["another separator in its first row", `t,v\n1;2\n${ROWS}`, 'row 2, column 1 ("t"), "1;2"'],
    ["a bad last row", `${ROWS}four,1`, 'row 4, column 1, "four"'],
    ["a last row that only looks like a footer", `${ROWS}NA,1O`, 'row 4, column 2, "1O"'],
    ["a subtotal", "n,x,y\na,1,2\nTotal,1,2\nb,3,4", "Row 3 is a summary"],
    ["prose between rows", `${ROWS}second,series\n${ROWS}`, 'row 4, column 1, "second"'],
    ["a bad cell after a cell of two lines", 'x,y,n\n1,2,"a\nb"\n3,?!,c\n4,5,d', "row 4, column 2"],
    ["a power that is not a digit", `${ROWS}4,10²`, '"10²" is not a number'],
    ["units in its cells", "t,v,w\n5%,1,2\n6%,3,4", "ambiguous which column"],
    ["mixed decimal marks", "1;0.5\n2;0.25\n3;0,75", /row 3, column 2, "0,75".*set `decimal`/],
    ["a comma that may group thousands", "1\t1,234\n2\t987", /"1,234" in row 1 is 1.234 or 1234. Set `decimal`/],
    ["a point that may group thousands", "1;1.234\n2;987", "Set `decimal`"],
    ["an unquoted decimal comma", `x,y\n${ROWS}4,5,5`, "Row 5 has 3 cells where the others have 2"],
    ["only unquoted decimal commas", "x,y\n1,5,2,5\n2,5,3,5", "ambiguous which column"],
    ["a gap between spaces", "x y z\n1 2 3\n4   6\n7 8 9", "Row 3 has 2 cells"],
    ["a quote that never closes", `x,y\n${ROWS}4,"5\n6,7`, "opens in row 5"],
    ["stray quotes round some rows", 'x,y,n\n0,1,a\n1,2,"\n3,4,b\n5,6,"\n7,8,c', "opens in row 3"],
    ["three columns of numbers", "a,b,c\n1,2,3\n4,5,6", /1 \("a"\), 2 \("b"\), 3 \("c"\). Set `x` and `y`/],
    ["its rows in the order of the second column", sortedBySecond, "ambiguous which column is x"],
    ["no such column", `a,b\n${ROWS}`, /No column is called "c".*1 \("a"\), 2 \("b"\)/, { y: "c" }],
    ["two columns of one name", "a,b,b\n1,2,3\n4,5,6", 'More than one column is called "b"', { y: "b" }],
    ["one column for both", ROWS, "chosen twice", { x: 1, y: 1 }],
    ["no rows after those skipped", ROWS, "No rows", { skip: 1e9 }],
    ["no rows after its header", "Title\n# none\n", "No rows", { header: true }],
  ])("%s", (_, text, message, options) => {
    expect(() => read(text, options)).toThrow(message);
  });
});
