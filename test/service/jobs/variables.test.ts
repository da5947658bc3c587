import { expect, test } from "vitest";
import { workerOn } from "../../support/ask-tell.ts";
import { describeOnEachBackend } from "../../support/each-backend.ts";
import { collect, withoutId } from "../../support/jobs.ts";
import { serveOnLoopback } from "../../support/loopback.ts";
import { errorOf, filledIn, OVER_BOX, saddle, sampleAt, VARIABLES } from "../../support/variables.ts";

describeOnEachBackend("jobs with variables", (jobs) => {
  test("one that fails is resumed to the undisturbed result, and then refined, with no sample paid twice", {
    tags: "slow",
  }, async () => {
    let calls = 0;
    const { url } = await serveOnLoopback(({ url }, response) => {
      if (++calls === 50) return response.writeHead(400).end();
      const [load, rate, seed] = url.slice(1).split("/").map(Number);
      return sampleAt([load, rate], seed);
    });
    const request = { ...OVER_BOX, oracle: { type: "http", url: `${url}/{load}/{rate}/{seed}`, concurrency: 1 } };
    const failed = await jobs.ended(await jobs.submit(request));
    expect(failed).toMatchObject({ status: "failed", request: { variables: VARIABLES, oracle: request.oracle } });

    const resumed = await jobs.run({ oracle: { concurrency: 2 } }, `/jobs/${failed.id}/resume`);
    const refined = await jobs.run({ budget: 200 }, `/jobs/${resumed.id}/resume`);
    expect([calls, refined.samplesUsed]).toEqual([201, 200]);
    expect(withoutId(resumed)).toEqual(withoutId(await jobs.run(request)));
    expect(errorOf(refined)).toBeLessThan(0.05);

    const [header, ...lines] = (await jobs.http.get(`/jobs/${refined.id}/samples`)).text.trim().split("\n");
    const rows = lines.map((line) => line.split(",").map(Number));
    expect(header).toBe("load,rate,count,mean,sigma");
    expect(rows).toEqual(rows.toSorted((p, q) => p[0] - q[0] || p[1] - q[1]));
    expect(rows.reduce((sum, row) => sum + row[2], 0)).toBe(200);
    for (const row of rows) expect(Math.abs(row[3] - saddle(row))).toBeLessThan(0.05);
  });

  test("ask and tell hands out arrays and tables, and its events have the surface so far", async () => {
    const id = await jobs.submit({ ...OVER_BOX, oracle: { type: "ask-tell" } });
    const events = collect(await jobs.events(id));
    const worker = workerOn(jobs, id);
    expect((await worker.ask()).samples[0].x).toHaveLength(2);
    for (let table = await worker.askTable(); table !== "id,load,rate,seed,y\n"; table = await worker.askTable())
      await worker.tellTable(filledIn(table)).expect(200);
    expect(errorOf((await jobs.ended(id)).result)).toBeLessThan(0.05);
    expect((await events).find(({ name }) => name === "estimate")?.data.variables).toEqual(VARIABLES);
  });

  test("presets in several variables are listed for those who ask", async () => {
    const { body } = await jobs.http.get("/presets?all=true").expect(200);
    expect(body.at(-1)).toMatchObject({ name: "queue-rates", variables: [{ name: "arrival" }, { name: "service" }] });
  });
});
