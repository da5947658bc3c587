import { readFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { fit } from "../../src/index.ts";
import { previewTable } from "../../src/tables/preview.ts";
import { startApp } from "../support/app.ts";

const app = await startApp();
afterAll(() => app.close());

const days = Array.from({ length: 20 }, (_, i) => `2025-03-${10 + i};north;${i},5;${2 * i}`);
const LOG = `# A comment\nday;site;load;<b>wait</b>\n${days.join("\n")}\n`;

test("a table that is too ambiguous to fit shows its columns and first rows", async () => {
  await app.http
    .post("/fit")
    .type("text/csv")
    .send(`a,b,c\n${"1,2,3\n".repeat(9)}`)
    .expect(400);
  const { body } = await app.http.post("/preview").type("text/csv").send(LOG).expect(200);
  expect(body.columns).toEqual([
    { name: "day", kind: "date" },
    { name: "site", kind: "text" },
    { name: "load", kind: "number" },
    { name: "<b>wait</b>", kind: "number" },
  ]);
  expect([body.rows.length, body.rows[1]]).toEqual([8, ["2025-03-11", "north", "1,5", "2"]]);
});

test("the reading options apply, and columns without a header are numbered", async () => {
  const { body } = await app.http.post("/preview?skip=1&header=false").type("text/csv").send("a b\n1 2\n3 4\n");
  expect(body.columns.map(({ name }) => name)).toEqual([1, 2]);
  expect(body.rows).toEqual([
    ["1", "2"],
    ["3", "4"],
  ]);
});

test("with x and y it has every sample, or says why it cannot", async () => {
  const { body } = await app.http.post("/preview?x=site,load&y=4").type("text/csv").send(LOG).expect(200);
  expect([body.samples.x.length, body.samples.x[19], body.samples.y[19]]).toEqual([20, ["north", 19.5], [38]]);
  const { rows, samples, objection } = previewTable(LOG, { x: "load", y: "cost" });
  expect([rows.length, samples, objection]).toEqual([8, undefined, expect.stringContaining("cost")]);
});

test("a workbook's names are those that a fit takes", () => {
  const bytes = readFileSync(new URL("../fixtures/tables/dates.xlsx", import.meta.url));
  const { columns } = previewTable(bytes, {});
  const [x, y] = ["date", "number"].map((wanted) => columns.find(({ kind }) => kind === wanted)?.name);
  expect(fit(bytes, { x, y })).toMatchObject({ columns: { x, y }, dateColumns: [x] });
});

test("a fit names only the date columns that it used", () => {
  expect(fit(LOG, { x: "day", y: "load" }).dateColumns).toEqual(["day"]);
  expect(fit(LOG, { x: "load", y: 4 })).not.toHaveProperty("dateColumns");
});

test.each([
  ["", "", "empty"],
  ["?budget=3", LOG, "budget"],
  ["", "no\nnumbers\n", "No rows with two numbers"],
])("a mistake is named: %s %j", async (query, table, words) => {
  const { text } = await app.http.post(`/preview${query}`).type("text/csv").send(table).expect(400);
  expect(text).toContain(words);
});

test("a column of words and numerals is read as the choices of its variable", async () => {
  const query = new URLSearchParams({ x: "rule", y: "wait", variables: '[{"choices": ["fifo", "2"]}]' });
  const { body } = await app.http.post(`/preview?${query}`).type("text/csv").send("rule,wait\n2,1\nfifo,3\n2,5\n");
  expect(body.samples).toEqual({ x: [["2"], ["fifo"], ["2"]], y: [[1], [3], [5]] });
});
