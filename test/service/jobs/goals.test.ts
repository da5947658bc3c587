import { expect, test } from "vitest";
import { approximate, askTell, restoreAskTell } from "../../../src/index.ts";
import { Random } from "../../../src/math/statistics/random.ts";
import { workerOn } from "../../support/ask-tell.ts";
import { describeOnEachBackend } from "../../support/each-backend.ts";
import { holds, widthOf } from "../../support/goals.ts";
import { withoutId } from "../../support/jobs.ts";
import { serveOnLoopback } from "../../support/loopback.ts";

const sampleAt = (x: number, seed: number) => (x - 0.3) ** 2 + 0.05 * new Random(seed).normal();
const goal = { type: "minimum" } as const;
const filledIn = (table: string) =>
  table.replace(/^(\d+),([^,]+),(\d+),$/gm, (row, _, x, seed) => row + sampleAt(Number(x), Number(seed)));

describeOnEachBackend("jobs with a goal", (jobs) => {
  test("a finished job is resumed with a goal, from all of its samples", async () => {
    let samples = 0;
    const { url } = await serveOnLoopback(({ body }) => {
      samples += body.x.length;
      return body.x.map((x: number, i: number) => sampleAt(x, body.seed + i));
    });
    const whole = await jobs.run({ oracle: { type: "http", url }, budget: 600, seed: 1, method: "hetero-chebtrunc" });
    const resume = ({ id }, changes) => jobs.run(changes, `/jobs/${id}/resume`);

    const asked = await resume(whole, { goal, budget: whole.samplesUsed });
    expect([samples, holds(asked, 0.3)]).toEqual([whole.samplesUsed, true]);
    const refined = await resume(asked, { budget: 6000 });
    expect([samples, holds(refined, 0.3), widthOf(refined) < widthOf(asked) / 2]).toEqual([6000, true, true]);

    const crossing = await resume(refined, { goal: { type: "crossing", level: 1, tolerance: 0.003 }, budget: 1e5 });
    expect([crossing.stoppedBy, holds(crossing, -0.7)]).toEqual(["tolerance", true]);
    const budget = crossing.samplesUsed + 500;
    expect(await resume(crossing, { budget })).toMatchObject({ samplesUsed: budget, goal: { level: 1 } });
    expect(await resume(crossing, { budget, goal: null })).not.toHaveProperty("found");
  });

  test("one that fails is resumed to the undisturbed result", async () => {
    let calls = 0;
    const { url } = await serveOnLoopback(({ body }, response) =>
      ++calls === 150 ? response.writeHead(400).end() : sampleAt(body.x, body.seed),
    );
    const request = { oracle: { type: "http", url, protocol: "point", concurrency: 1 }, budget: 200, seed: 1, goal };
    const failed = await jobs.ended(await jobs.submit(request));
    const resumed = await jobs.run({}, `/jobs/${failed.id}/resume`);
    expect([failed.status, calls]).toEqual(["failed", 201]);
    expect(withoutId(resumed)).toEqual(withoutId(await jobs.run(request)));
  });

  test("ask and tell finds it within a bench's six rounds", async () => {
    const id = await jobs.submit({ oracle: { type: "ask-tell" }, budget: 120, seed: 1, goal });
    const worker = workerOn(jobs, id);
    let rounds = 0;
    for (let table = await worker.askTable(); table !== "id,x,seed,y\n"; table = await worker.askTable(), rounds++)
      await worker.tellTable(filledIn(table)).expect(200);
    expect([rounds <= 6, holds((await jobs.ended(id)).result, 0.3)]).toEqual([true, true]);
  });

  test("a goal that does not go with the job is refused by name", async () => {
    const id = await jobs.submit({ oracle: { type: "synthetic", f: "2+x", sigma: 0.1 }, budget: 200, yScale: "log" });
    await jobs.ended(id);
    const { body } = await jobs.http
      .post(`/jobs/${id}/resume`)
      .send({ goal: { type: "crossing", level: 0 } })
      .expect(400);
    expect(body.errors).toMatchObject([{ pointer: "/goal/level" }]);
  });
});

test("the library's ask and tell keeps its goal through saving, and shows the answer so far", async () => {
  let run = askTell({ budget: 300, seed: 1, goal });
  while (!run.result) {
    run = restoreAskTell(run.save());
    await run.tell(filledIn(await run.askTable()));
    expect(run.result ?? run.estimate ?? { goal }).toMatchObject({ goal });
  }
  expect(holds(run.result, 0.3)).toBe(true);
});

const SQUARE = ["a", "b"].map((name) => ({ name, domain: [0, 1] }));

test.each([
  [{ goal: "minimum" }, "/goal", "must be an object such as"],
  [{ goal: { type: "root" } }, "/goal/type", '"crossing", "minimum" or "maximum"'],
  [{ goal: { type: "crossing" } }, "/goal/level", /required|must be a number/],
  [{ goal: { ...goal, level: 1 } }, "/goal/level", /not a|unknown/i],
  [{ goal: { ...goal, tolerance: 0 } }, "/goal/tolerance", "must be more than 0"],
  [{ goal: { ...goal, tolerance: [1, 2] } }, "/goal/tolerance", "has 2 entries"],
  [{ goal, method: "hetero-chebtrunc" }, "/goal", "applies only to adaptive"],
  [{ goal, dependentNoise: true }, "/goal", "dependentNoise"],
  [{ goal: { type: "crossing", level: 1 }, yScale: "logit" }, "/goal/level", "no place on a logit scale"],
  [{ goal: { type: "crossing", level: 1 }, variables: SQUARE }, "/goal/type", "one variable only"],
])("%j is refused", async (fields, pointer, words) => {
  const { errors } = await approximate({ oracle: () => 0, budget: 100, ...fields }).catch((error) => error);
  expect(errors[0].pointer).toBe(pointer);
  expect(errors[0].detail).toMatch(words);
});
