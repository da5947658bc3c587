import { expect, test } from "vitest";
import { workerOn } from "../../support/ask-tell.ts";
import { describeOnEachBackend } from "../../support/each-backend.ts";
import { collect } from "../../support/jobs.ts";
import { serveOnLoopback } from "../../support/loopback.ts";

const SMALL = { oracle: { type: "synthetic", f: "x", sigma: 0.1 }, budget: 100 };

describeOnEachBackend("what a job shows", (jobs) => {
  test("its label is listed, and is kept or replaced on resuming", async () => {
    const { id } = await jobs.ended(await jobs.submit({ ...SMALL, label: " Pump <7> " }));
    await jobs.run({ budget: 120 }, `/jobs/${id}/resume`);
    await jobs.run({ budget: 120, label: "Second try" }, `/jobs/${id}/resume`);
    const { body } = await jobs.http.get("/jobs");
    expect(body.jobs.map(({ label }) => label).sort()).toEqual(["Pump <7>", "Pump <7>", "Second try"]);
    await jobs.http.post(`/jobs/${id}/resume`).send({ label: "Only a name" }).expect(409);
    await jobs.http
      .post("/approximate")
      .send({ ...SMALL, label: " " })
      .expect(400);
  });

  test("it says while its oracle is being retried, and no longer", async () => {
    let calls = 0;
    const { url } = await serveOnLoopback(({ body }, response) =>
      ++calls <= 3 ? response.writeHead(503).end() : body.x.map((x: number, i: number) => x + Math.sin(body.seed + i)),
    );
    const id = await jobs.submit({ oracle: { type: "http", url, concurrency: 1 }, budget: 100 });
    const events = await collect(await jobs.events(id));
    expect(events.map(({ data }) => data.retrying)).toContainEqual({ failures: 3, outcome: "error-status" });
    expect(events.at(-1)?.data).toMatchObject({ status: "succeeded" });
    expect(events.at(-1)?.data).not.toHaveProperty("retrying");
  });

  test("each round of ask and tell has a band", async () => {
    const id = await jobs.submit({ oracle: { type: "ask-tell" }, budget: 300, seed: 1 });
    const events = collect(await jobs.events(id));
    const worker = workerOn(jobs, id);
    for (let table = await worker.askTable(); table !== "id,x,seed,y\n"; table = await worker.askTable())
      await worker.tellTable(table.replace(/,(\d+),$/gm, (end, seed) => end + Math.sin(Number(seed)))).expect(200);
    const { data } = (await events).find((event) => event.name === "estimate") ?? {};
    expect(data.samplesUsed).toBeLessThan(300);
    expect([Math.max(...data.band.lower) < 0, Math.min(...data.band.upper) > 0]).toEqual([true, true]);
  });
});
