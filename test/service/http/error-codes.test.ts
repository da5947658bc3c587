import { expect, test } from "vitest";
import { Random } from "../../../src/math/statistics/random.ts";
import { startApp } from "../../support/app.ts";
import { forThisTest } from "../../support/cleanup.ts";
import { jobsAt } from "../../support/jobs.ts";
import { serveOnLoopback } from "../../support/loopback.ts";
import { codesOf, errorAgainst } from "../../support/runs.ts";

test("a resumed job keeps its error codes, or its warning, and cannot be given others", async () => {
  const jobs = jobsAt(await forThisTest(startApp()));
  const { url } = await serveOnLoopback(({ body }) => {
    const random = new Random(body.seed);
    return body.x.map((x: number) => (random.uniform() < 0.01 ? -9999 : x + 0.1 * random.normal()));
  });
  const request = { oracle: { type: "http", url }, budget: 1000, method: "equal-repeats", seed: 1 };

  const told = await jobs.run({ ...request, missing: [-9999] });
  const refined = await jobs.run({ budget: 4000 }, `/jobs/${told.id}/resume`);
  expect(codesOf(refined)).not.toContain("outliers");
  expect(errorAgainst(refined, (x) => x)).toBeLessThan(0.05);

  const untold = await jobs.run(request);
  const path = `/jobs/${untold.id}/resume`;
  expect(codesOf(await jobs.run({ budget: untold.samplesUsed }, path))).toContain("outliers");
  const { body } = await jobs.http
    .post(path)
    .send({ budget: 4000, missing: [-9999] })
    .expect(400);
  expect(body.errors).toEqual([{ pointer: "/missing", detail: expect.stringContaining("start a new run") }]);
});

test("a table's error codes go in the query", async () => {
  const { http } = await forThisTest(startApp());
  const table = "x,y\n0,0\n1,-9999\n2,2\n3,-999\n4,4\n5,5\n";
  for (const query of ["missing=-9999,-999", "missing=-9999&missing=-999"]) {
    const { body } = await http.post(`/fit?degree=1&${query}`).type("text/csv").send(table).expect(200);
    expect(errorAgainst(body, (x) => x)).toBeLessThan(1e-9);
  }
  const { body } = await http.post("/fit?missing=NA").type("text/csv").send(table).expect(400);
  expect(body.errors).toEqual([{ pointer: "/missing/0", detail: "must be a finite number" }]);
});
