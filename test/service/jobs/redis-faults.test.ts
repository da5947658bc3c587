import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { createServer } from "node:tls";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { StartError } from "../../../src/service/settings.ts";
import { startApp } from "../../support/app.ts";
import { withBackend } from "../../support/backends.ts";
import { forThisTest } from "../../support/cleanup.ts";
import { startCountingOracle } from "../../support/counting-oracle.ts";
import { allLanesHeld, jobsAt, PAPER, requestTo } from "../../support/jobs.ts";
import { redisMissing, startRedis, startRelay } from "../../support/redis.ts";
import { connect } from "../../support/redis-client.ts";
import { until } from "../../support/until.ts";

const oracle = await startCountingOracle();
afterAll(() => oracle.close());

test("rediss:// tells the server its name", { tags: "slow" }, async () => {
  const names: string[] = [];
  const server = createServer({ SNICallback: (name, done) => done(new Error(`no certificate: ${names.push(name)}`)) });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const REDIS_URL = `rediss://localhost:${(server.address() as AddressInfo).port}?family=4`;
  await expect(withBackend({ REDIS_URL }, async () => {})).rejects.toThrow(/Cannot reach/);
  expect(names[0]).toBe("localhost");
});

describe.skipIf(redisMissing)(`a Redis${redisMissing ? ` (skipped: ${redisMissing})` : ""}`, () => {
  test("that stalls keeps nothing of a job that was refused meanwhile", { tags: "slow" }, async () => {
    const redis = await forThisTest(startRedis());
    const jobs = jobsAt(await forThisTest(startApp({ REDIS_URL: redis.url })));
    const wake = redis.stall();
    await jobs.http.post("/approximate").send(requestTo(oracle.open())).expect(503);
    wake();
    expect(await jobs.newest()).toBeUndefined();
  });

  test.for([
    ["stores a job", '"status":"queued"'],
    ["reads the result", "\r\noutput\r\n"],
  ])("whose reply is lost as it %s causes no refusal, and no second job", { tags: "slow" }, async ([, command]) => {
    const relay = await forThisTest(startRelay((await forThisTest(startRedis())).port));
    const jobs = jobsAt(await forThisTest(startApp({ REDIS_URL: relay.url })));
    const simulator = oracle.open();
    relay.loseReplyTo = command;
    const { id, samplesUsed } = await jobs.run(requestTo(simulator, PAPER));
    expect(relay.loseReplyTo).toBeUndefined();
    expect((await jobs.http.get("/jobs")).body.jobs).toMatchObject([{ id }]);
    expect(simulator.samplesAnswered).toBe(samplesUsed);
  });

  test("that fails over makes the instance unready until its address leads to the new primary", {
    tags: "slow",
  }, async () => {
    const [old, next] = await Promise.all([forThisTest(startRedis()), forThisTest(startRedis())]);
    const [toOld, toNext] = [connect(old.url), connect(next.url)];
    await toOld.config("SET", "repl-diskless-sync-delay", 0);
    await toNext.replicaof("127.0.0.1", old.port);
    const relay = await forThisTest(startRelay(old.port));
    const jobs = jobsAt(await forThisTest(startApp({ REDIS_URL: relay.url })));
    const simulator = oracle.open({ holdAfter: 10 });
    const id = await jobs.submit(requestTo(simulator, PAPER));
    await allLanesHeld(simulator);

    await toOld.set("marker", "");
    await until(() => toNext.exists("marker"));
    await toNext.replicaof("NO", "ONE");
    await toOld.replicaof("127.0.0.1", next.port);
    simulator.release();
    await jobs.http.get("/readyz").expect(503);

    relay.port = next.port;
    await until(async () => (await jobs.http.get("/readyz")).ok);
    const { result } = await jobs.ended(id);
    expect(result).toEqual({ ...(await jobs.run(requestTo(oracle.open(), PAPER))), id });
    expect(simulator.repeats).toBe(0);
  });

  const ENOUGH = ["~heterocheb:*", "&heterocheb:*", "+@all", "-@dangerous", "+info"];
  async function userWith(rules: string[]) {
    const { url } = await forThisTest(startRedis());
    const allow = (more: string[]) => connect(url).call("ACL", "SETUSER", "app", ...more);
    await allow(["on", ">secret", ...rules]);
    return { env: { REDIS_URL: url.replace("//", "//app:secret@") }, allow };
  }

  test.for(["resetkeys", "resetchannels", "-@scripting", "-info"])(
    "whose ACL has %s stops the start, with the rules that are needed",
    async (rule) => {
      const { env } = await userWith([...ENOUGH, rule]);
      const error = await withBackend(env, async () => {}).catch((error) => error);
      expect(error).toBeInstanceOf(StartError);
      expect(error.message).toContain(ENOUGH.join(" "));
    },
  );

  test("runs jobs with those rules, and names them again when one is taken away", async () => {
    const { env, allow } = await userWith(ENOUGH);
    const jobs = jobsAt(await forThisTest(startApp(env)));
    await jobs.run(requestTo(oracle.open(), PAPER));
    await allow(["-sadd", "-scard"]);
    const { body } = await jobs.http.post("/approximate").send(requestTo(oracle.open())).expect(507);
    expect(body.detail).toContain(ENOUGH.join(" "));
  });
});
