import { afterAll, beforeAll, expect, test } from "vitest";
import { startApp, type TestApp } from "../../support/app.ts";
import { randomValues } from "../../support/numerics.ts";
import { POWER_LAW } from "../../support/surfaces.ts";
import { tableFile } from "../../support/tables.ts";

let app: TestApp;
beforeAll(async () => {
  app = await startApp();
});
afterAll(() => app.close());

const LINE = { coefficients: [0.5, 0.5], domain: [0, 1] };
const TABLE = "wait;load\n1,0;0\n3,0;1\n5,0;2\n7,5;3\n8,5;4\n";
const SAMPLES = { x: [0, 1, 2, 3, 4], y: [1, 3, 5, 7.5, 8.5] };

/** As curl sends a body: labelled as a form, whatever it is. */
const curl = (path: string, body: string | Buffer) =>
  app.http
    .post(path)
    .type("form")
    .serialize((bytes) => bytes)
    .send(Buffer.from(body));

test("a result of /approximate or /fit can be posted back whole", async () => {
  const oracle = { type: "synthetic", f: "1e18*(x-15000)", sigma: 0 };
  const run = await app.http.post("/approximate").send({ oracle, budget: 200, domain: [1e4, 2e4] });
  const fitted = await app.http.post("/fit").send({ x: [1e4, 1.2e4, 1.7e4, 2e4], y: [-5, -3, 2, 5], degree: 1 });
  for (const { body: result } of [run, fitted]) {
    const analysis = await app.http.post("/analyze").send(result).expect(200);
    expect(analysis.body.roots).toEqual([expect.closeTo(15000, 9)]);
    expect(analysis.body.intervals.roots).toHaveLength(1);
    await app.http
      .post("/evaluate")
      .send({ ...result, x: result.domain })
      .expect(200);
    await app.http
      .post("/export")
      .send({ ...result, format: "c" })
      .expect(200);
  }
});

test("JSON is read under curl's content type, and as PowerShell saves it", async () => {
  const request = JSON.stringify({ ...LINE, x: [0.25] });
  for (const body of [request, `\ufeff${request}`, Buffer.from(`\ufeff${request}`, "utf16le")])
    await curl("/evaluate", body)
      .expect("content-type", /^application\/json/)
      .expect(200, { y: [0.25] });
});

test("exported code comes as text", async () => {
  const { text, type } = await app.http.post("/export").send({ ...LINE, format: "python" });
  expect([type, text.split("\n")[0]]).toEqual(["text/plain", "def approximation(x):"]);
});

test("a large result can be evaluated at many points", async () => {
  const nodes = Object.fromEntries(["x", "count", "mean", "sigma"].map((key) => [key, [...randomValues(20_000, 1)]]));
  const x = [...randomValues(500_000, 2).map((value) => Math.sin(value) ** 2)];
  const { body } = await app.http.post("/evaluate").send({ ...LINE, nodes, x });
  expect(body.y).toHaveLength(x.length);
});

test("/fit tells a table from JSON by the body, and reads its settings from the query", async () => {
  const { body: expected } = await app.http
    .post("/fit")
    .send({ ...SAMPLES, degree: 1, domain: [-1, 4] })
    .expect(200);
  await curl("/fit?degree=1&domain=-1,4", JSON.stringify(SAMPLES)).expect(200, expected);
  const named = { ...expected, columns: { x: "load", y: "wait" } };
  await curl("/fit?x=load&degree=1&domain=[-1,4]&header=true", TABLE).expect(200, named);
  await curl("/fit?x=2&y=1&degree=1&domain=-1&domain=4", Buffer.from(TABLE, "utf16le")).expect(200, named);
  const path = "/fit?y=wait&degree=1&domain=-1,4&separator=semicolon&decimal=comma&skip=1&confidence=0.95";
  await app.http.post(path).type("text/csv").send(`9;9\n${TABLE}`).expect(200, named);
});

test("/fit reads a table uploaded as a form's file", async () => {
  const { body: expected } = await curl("/fit?x=load&degree=1", TABLE);
  await app.http.post("/fit?x=load&degree=1").attach("file", Buffer.from(TABLE), "runs.csv").expect(200, expected);
});

test("/fit reads a workbook, names its columns, and takes the result back whole", async () => {
  const { body } = await curl("/fit?sheet=2025&degree=1", tableFile("sheets.xlsx")).expect(200);
  expect(body.columns).toEqual({ x: "day", y: "ppm" });
  const { body: noon } = await app.http.post("/evaluate").send({ ...body, x: [Date.UTC(2025, 0, 1, 12) / 1000] });
  expect(noon.y[0]).toBeCloseTo(315.5, 9);
});

test("/fit gives dates the curve of their day numbers", async () => {
  const table = (x: (day: number) => string) => SAMPLES.y.map((y, i) => `${x(i + 1)},${y}`).join("\n");
  const [dated, numbered] = [table((day) => `0${day}/02/2025`), table(String)];
  expect((await curl("/fit", dated).expect(400)).body.errors[0].pointer).toBe("/dates");
  const { body } = await curl("/fit?dates=dmy", dated);
  const { body: expected } = await curl("/fit", numbered);
  expect(body.columns).toEqual({ x: 1, y: 2 });
  expect(body.coefficients).toEqual(expected.coefficients.map((value: number) => expect.closeTo(value, 9)));
});

test("/fit warns of blocks that it pools, and fits one if told", async () => {
  expect((await curl("/fit?x=load", TABLE + TABLE)).body.warnings[0].message).toContain("2 blocks");
  await curl("/fit?x=load&block=2", TABLE + TABLE).expect(200, (await curl("/fit?x=load", TABLE)).body);
});

test("/fit counts Python's bare NaN as a missing value", async () => {
  const { body } = await curl("/fit", '{"x": [0, 1, 2, 3, 4], "y": [1, NaN, 2, 4, 4], "degree": 1}');
  expect(body.warnings[0]).toMatchObject({ code: "missing-values" });
});

test.each([
  ["/evaluate", JSON.stringify({ ...LINE, x: [0, -1] }), "/x/1", "outside the domain [0, 1]"],
  ["/evaluate", "", "", "is required"],
  ["/analyze", "{coefficients: [1]}", "", "not JSON"],
  ["/analyze?level=2", JSON.stringify(LINE), "/level", "only its JSON body"],
  ["/analyze", JSON.stringify({ status: "succeeded", result: LINE }), "/result", "not the whole job"],
  ["/analyze", JSON.stringify({ ...LINE, level: "2" }), "/level", "without quotes"],
  ["/analyze", JSON.stringify({ ...LINE, levle: 1 }), "/levle", "unknown field"],
  ["/analyze", JSON.stringify({ coefficients: [1e308], domain: [0, 10] }), "/coefficients", "too large"],
  ["/export", JSON.stringify({ ...LINE, format: "cobol" }), "/format", '"matlab"'],
  ["/fit", "", "", "is empty"],
  ["/fit", "[[1, 2], [3, 4]]", "", "must be a JSON object"],
  ["/fit", '[{"x": 1, "y": 2}]', "", '{"x": [0, 1], "y": [3, 4]}'],
  ["/fit", '{"x": [1, 2', "", "not JSON"],
  ["/fit?x=load", JSON.stringify(SAMPLES), "/x", "not a query parameter for a JSON body"],
  ["/fit?x=time", TABLE, "/x", 'No column is called "time"'],
  ["/fit?degree=two", TABLE, "/degree", "must be"],
  ["/fit?domain=0,", TABLE, "/domain/1", "must be"],
  ["/fit?delimiter=tab", TABLE, "/delimiter", "separator"],
])("%s refuses %j, and points at the mistake", async (path, request, pointer, detail) => {
  const { body } = await curl(path, request)
    .expect("content-type", /problem\+json/)
    .expect(400);
  expect(body).toMatchObject({ code: "invalid-request", errors: [{ pointer }] });
  expect(body.detail).toContain(detail);
});

test.each(["/evaluate", "/analyze", "/slice", "/export", "/fit"])("the OpenAPI example for %s works", async (path) => {
  const { body: document } = await app.http.get("/openapi.json");
  const { schema, example: request } = document.paths[path].post.requestBody.content["application/json"];
  expect(Object.keys(request)).toEqual(expect.arrayContaining((schema.anyOf?.[0] ?? schema).required));
  await app.http.post(path).send(request).expect(200);
});

test("a result with variables is evaluated, analysed, exported, and sliced into an ordinary one", async () => {
  const ask = async (path: string, body: object) => await app.http.post(path).send(body).expect(200);
  const { y } = (await ask("/evaluate", { ...POWER_LAW, x: [[0, 3]] })).body;
  expect(y).toEqual([expect.closeTo(9, 10)]);
  expect((await ask("/analyze", POWER_LAW)).body.maximum.x).toEqual([2, 10]);
  expect((await ask("/export", { ...POWER_LAW, format: "c" })).text).toContain("(double x_load, double x_rate)");
  const curve = (await ask("/slice", { ...POWER_LAW, at: { load: 0 } })).body;
  expect((await ask("/evaluate", { ...curve, x: [3] })).body.y).toEqual([expect.closeTo(9, 10)]);
});

test("a fit takes variables from the query or the body, under any name, and can be posted back whole", async () => {
  const x = Array.from({ length: 64 }, (_, i) => [i % 8, i >> 3]);
  const y = x.map(([a, b]) => a * b);
  const variables = ["NaN", "Infinity"].map((name) => ({ name, domain: [0, 7] }));
  const table = `a,b,y\n${x.map((point, i) => `${point},${y[i]}\n`).join("")}`;
  const query = new URLSearchParams({ x: "a,b", variables: JSON.stringify(variables) });
  for (const { body } of [
    await curl(`/fit?${query}`, table),
    await curl("/fit", JSON.stringify({ x, y, variables })),
  ]) {
    expect(body.variables).toEqual(variables);
    expect((await app.http.post("/analyze").send(body)).body.maximum).toEqual({ x: [7, 7], y: expect.closeTo(49, 1) });
  }
});
