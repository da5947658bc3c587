import { createHash } from "node:crypto";
import { afterAll, expect, test } from "vitest";
import { startApp } from "../../support/app.ts";
import { BACKENDS, withBackend } from "../../support/backends.ts";
import { forThisTest } from "../../support/cleanup.ts";
import { startCountingOracle } from "../../support/counting-oracle.ts";
import { allLanesHeld, jobsAt, PAPER, requestTo } from "../../support/jobs.ts";
import { until } from "../../support/until.ts";

const oracle = await startCountingOracle();
const app = await startApp();
afterAll(() => Promise.all([app.close(), oracle.close()]));

const post = (key: string, body: object, { http } = app, path = "/approximate") =>
  http.post(path).set("idempotency-key", key).send(body);

test("the order of a request's JSON keys does not matter, and their values do", async () => {
  const simulator = oracle.open();
  const request = (body: object) => requestTo(simulator, PAPER, { body });
  const { body } = await post("order", request({ x: "{x}", seed: "{seed}", fixed: { a: 1, b: [2, 3] } })).expect(200);
  await post("order", request({ fixed: { b: [2, 3], a: 1 }, seed: "{seed}", x: "{x}" })).expect(200, body);
  await post("order", request({ x: "{x}", seed: "{seed}", fixed: { a: 1, b: [3, 2] } })).expect(409);
});

test("a key is the same in quotes", async () => {
  const request = requestTo(oracle.open(), PAPER);
  const { body } = await post(String.raw`"a\"b\\c"`, request).expect(200);
  await post(String.raw`a"b\c`, request).expect(200, body);
});

test("a request with a new token finds its job, which goes on with that token", async () => {
  const simulator = oracle.open({ holdAfter: 10 });
  const request = (authorization: string) => requestTo(simulator, PAPER, { headers: { authorization } });
  const leave = jobsAt(app).runAndLeave(request("old"), { "idempotency-key": "token" });
  await allLanesHeld(simulator);
  leave();
  await until(() => simulator.held.size === 0);
  simulator.release();
  const { body } = await post("token", request("new")).expect(200);
  expect(simulator.headers.authorization).toBe("new");
  expect(simulator.samplesAnswered).toBe(body.samplesUsed);

  const resume = (authorization: string) =>
    post("resume", { budget: 2500, oracle: { headers: { authorization } } }, app, `/jobs/${body.id}/resume`);
  await resume("newest").expect(200, (await resume("newer").expect(200)).body);
});

test.for(["bare", '"quoted"'])(
  "the key %s still finds a job that release 0.1.0 stored under it",
  { tags: "slow" },
  async (key) => {
    const { env } = await forThisTest(BACKENDS[0].open());
    const { url } = oracle.open();
    const request = { budget: 100, oracle: { url, type: "http", headers: { b: "1", a: "2" } } };
    // What that release hashed: the route's parameters, and the body with its defaults in the schema's order.
    const sha256 = (text: string) => createHash("sha256").update(text).digest("hex");
    const fingerprint = sha256(
      `[{},{"oracle":{"type":"http","url":"${url}","headers":{"b":"1","a":"2"},"concurrency":4,"timeoutMs":30000,"retries":3},"budget":100,"method":"auto","confidence":0.95,"dependentNoise":false}]`,
    );
    const first = await startApp(env);
    const model = await jobsAt(first).run(request);
    await first.close();
    const id = await withBackend(env, async ({ store }) => {
      const job = (await store.get(model.id)) ?? expect.unreachable();
      const id = sha256(JSON.stringify([job.owner, key])).slice(0, 32);
      await store.create({ ...job, id, fingerprint }, new Uint8Array(), 10);
      return id;
    });

    const later = await forThisTest(startApp(env));
    expect((await post(key, request, later).set("prefer", "respond-async").expect(202)).body.id).toBe(id);
    await post(key, { ...request, budget: 101 }, later).expect(409);
  },
);
