import { once } from "node:events";
import { request } from "node:http";
import { connect } from "node:net";
import { text as readText } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { afterAll, describe, expect, test } from "vitest";
import { valueAt } from "../../../src/math/chebyshev/series.ts";
import { resultSchema } from "../../../src/results/result.ts";
import { MAX_BODY_BYTES } from "../../../src/service/http/json-body.ts";
import { problemSchema } from "../../../src/service/http/problems.ts";
import { startApp } from "../../support/app.ts";
import { startCountingOracle } from "../../support/counting-oracle.ts";
import { jobsAt, PAPER, requestTo, SYNTHETIC } from "../../support/jobs.ts";
import { until } from "../../support/until.ts";

const app = await startApp({ MAX_BUDGET: "1e12", MAX_QUEUE: "2" });
const oracle = await startCountingOracle();
const jobs = jobsAt(app);
afterAll(async () => {
  await app.close();
  oracle.close();
});

const post = (body: string | object) => app.http.post("/approximate").send(body);
const metrics = async () => (await app.http.get("/metrics")).text;

describe("a synthetic run", () => {
  test("gives the documented result, and is not stored", async () => {
    const { body } = await post(SYNTHETIC)
      .expect(200)
      .expect("content-type", /^application\/json/);
    expect(resultSchema.parse(body)).toEqual(body);
    expect(Math.abs(valueAt(body, 0) - 1)).toBeLessThanOrEqual(body.trueError);
    expect(body.id).toBeUndefined();
    expect(await jobs.newest()).toBeUndefined();
  });

  test("is repeated by the seed that it returns", async () => {
    const first = await jobs.run({ ...SYNTHETIC, seed: undefined });
    expect(await jobs.run({ ...SYNTHETIC, seed: first.seed })).toEqual(first);
  });

  test("works for every preset that is listed", async () => {
    const { body: presets } = await app.http.get("/presets").expect(200);
    expect(presets.length).toBeGreaterThan(4);
    for (const { name, domain } of presets)
      expect(await jobs.run({ ...PAPER, oracle: { type: "synthetic", preset: name }, budget: 500 })).toMatchObject({
        domain,
      });
  });

  test("waits in a bounded queue, and stops when its client leaves", async () => {
    const endless = { ...SYNTHETIC, ...PAPER, nodes: 100, budget: 1e12 };
    const clients = [1, 2, 3].map(() => jobs.runAndLeave(endless));
    await until(async () => (await metrics()).includes('queue_depth{queue="requests"} 2'));
    const refused = await post(SYNTHETIC).expect(503).expect("retry-after", "1");
    expect(refused.body.code).toBe("busy");
    for (const leave of clients) leave();
    await until(async () => /runs_total{.*"cancelled"} 3/.test(await metrics()));
    await post(SYNTHETIC).expect(200);
  });
});

describe("a body", () => {
  const text = JSON.stringify(SYNTHETIC);

  test.each([
    ["labelled as a form, as by curl -d", "application/x-www-form-urlencoded", text],
    ["labelled as text", "text/plain", text],
    ["with a malformed label", "json", text],
    ["with malformed parameters in its label", "a/b/c;;", text],
    ["with a byte-order mark", "application/json", `\ufeff${text}`],
    ["in UTF-16, as PowerShell saves it", "application/octet-stream", Buffer.from(`\ufeff${text}`, "utf16le")],
  ])("%s is read as JSON", async (_, type, body) => {
    await app.http.post("/approximate").set("content-type", type).send(body).expect(200);
  });

  test.each([
    ["", ""],
    ["{'budget': 100}", ""],
    ["[]", ""],
    [{ oracle: SYNTHETIC.oracle }, "/budget"],
    [{ ...SYNTHETIC, budget: "100" }, "/budget"],
    [{ ...SYNTHETIC, budget: 2e12 }, "/budget"],
    [{ ...SYNTHETIC, tolerence: 1 }, "/tolerence"],
    [{ ...SYNTHETIC, domain: [1, 1] }, "/domain"],
    [{ ...SYNTHETIC, oracle: { type: "synthetic", f: "sin(", sigma: 1 } }, "/oracle/f"],
    [text.replace("{", '{"__proto__":{},'), "/__proto__"],
  ])("that is wrong gets a problem document that names the field: %j", async (body, pointer) => {
    const reply = await post(body)
      .expect(400)
      .expect("content-type", /^application\/problem\+json/);
    expect(problemSchema.parse(reply.body)).toMatchObject({
      status: 400,
      code: "invalid-request",
      errors: [{ pointer }],
    });
  });

  test.each(["/approximate", "/evaluate"])("that %s cannot read gets the reason, as a sentence", async (path) => {
    const detail = async (body: Buffer) =>
      (await app.http.post(path).type("application/octet-stream").send(body).expect(400)).body.detail;
    expect(await detail(Buffer.alloc(0))).toBe("The request is required, as a JSON object, and none was sent");
    expect(await detail(Buffer.from("{,}"))).toMatch(/^The body is not JSON/);
    expect(await detail(gzipSync(text))).toMatch(/^The body is compressed.*uncompressed/);
  });

  test("with several unknown fields gets the list of known ones once", async () => {
    const { body } = await post({ ...SYNTHETIC, tol: 1, n: 2 }).expect(400);
    expect(body.errors).toMatchObject([{ pointer: "/tol" }, { pointer: "/n" }]);
    expect(body.detail.match(/the fields here are/g)).toHaveLength(1);
  });

  test.each(["/approximate", "/jobs/any/resume"])("is the only place for the fields of %s", async (path) => {
    const { body } = await app.http.post(`${path}?tolerance=0.1`).send(SYNTHETIC).expect(400);
    expect(body.errors).toMatchObject([{ pointer: "/tolerance", detail: expect.stringContaining("query") }]);
  });

  test.each([
    ["/approximate", 413],
    ["/nowhere", 404],
  ])("that %s refuses early may be sent to its end, and the client then finds the %i", async (path, status) => {
    const { host, hostname, port } = new URL(app.url);
    const body = Buffer.alloc(4 * MAX_BODY_BYTES);
    const socket = connect(Number(port), hostname).on("error", () => {});
    socket.write(
      `POST ${path} HTTP/1.1\r\nhost: ${host}\r\nconnection: close\r\ncontent-length: ${body.length}\r\n\r\n`,
    );
    // Like Python's clients, this one reads nothing until it has sent everything.
    expect(await new Promise((sent) => socket.write(body, sent))).toBeFalsy();
    const [head, problem] = (await readText(socket)).split("\r\n\r\n");
    expect(head).toContain(`HTTP/1.1 ${status}`);
    expect(JSON.parse(problem)).toMatchObject({ status });
  });

  test("that is not JSON is not echoed, for it may hold a secret", async () => {
    expect((await post('{"headers": {"token": hunter2}}').expect(400)).text).not.toContain("hunter2");
  });

  test("beyond the limit is refused by its length, with the limit", async () => {
    const { body } = await app.http
      .post("/approximate")
      .set("content-length", String(MAX_BODY_BYTES + 1))
      .expect(413);
    expect(body).toMatchObject({ code: "too-large", detail: expect.stringContaining(String(MAX_BODY_BYTES)) });
  });
});

test("large bodies that are only announced keep no other out", async () => {
  const headers = { "content-length": 2 ** 27, expect: "100-continue" };
  const uploads = [1, 2, 3, 4].map(() => request(`${app.url}/fit`, { method: "POST", headers }).on("error", () => {}));
  await Promise.all(uploads.map((upload) => once(upload, "continue")));
  await post(JSON.stringify(SYNTHETIC).padEnd(2 ** 21)).expect(200);
  for (const upload of uploads) upload.destroy();
});

describe("an HTTP oracle", () => {
  test("that is flaky gives the result of a sound one, and its errors are counted", async () => {
    const flaky = oracle.open({ status: (calls) => (calls === 2 || calls === 9 ? 503 : 200) });
    const result = await jobs.run(requestTo(flaky, PAPER, { retries: 2 }));
    expect(result).toEqual({ ...(await jobs.run(requestTo(oracle.open(), PAPER))), id: result.id });
    expect(Math.abs(valueAt(result, 0.5) - Math.exp(0.5))).toBeLessThan(result.errorBound);
    const text = await metrics();
    expect(text).toMatch(/^heterocheb_oracle_errors_total{.*} 2$/m);
    expect(text).toContain(`heterocheb_oracle_latency_seconds_count ${2 * flaky.seeds.length - 2}\n`);
    expect(text).toContain(`heterocheb_samples_total{oracle="http"} ${2 * result.samplesUsed}\n`);
  });

  test.each([
    ["is too slow", { holdAfter: 0 }, { timeoutMs: 20 }, 504, "oracle-timeout"],
    ["refuses", { status: () => 400 }, {}, 502, "oracle-failed"],
    ["answers wrongly", {}, { resultPath: "/nothing" }, 502, "oracle-failed"],
  ])("that %s gives a problem that names the job", async (_, behaviour, options, status, code) => {
    const { body } = await post(requestTo(oracle.open(behaviour), {}, options)).expect(status);
    expect(body.code).toBe(code);
    expect((await app.http.get(body.instance)).body.status).toBe("failed");
  });

  test("that is the service itself is refused before a job is stored", async () => {
    const before = await jobs.newest();
    const { body } = await post(requestTo(app)).set("prefer", "respond-async").expect(403);
    expect(body).toMatchObject({ code: "oracle-forbidden", detail: expect.stringContaining("ORACLE_ALLOW") });
    expect(await jobs.newest()).toEqual(before);
  });

  test("may keep 200 jobs waiting at once without holding up other runs", { tags: "slow" }, async () => {
    const slow = oracle.open({ holdAfter: 0 });
    const ids = await Promise.all(
      Array.from({ length: 200 }, () => jobs.submit(requestTo(slow, PAPER, { concurrency: 1 }))),
    );
    await until(() => slow.held.size === 200);
    await jobs.run(SYNTHETIC);
    await jobs.run(requestTo(oracle.open()));
    await Promise.all(ids.map((id) => app.http.delete(`/jobs/${id}`).expect(204)));
    await until(async () => (await metrics()).includes("heterocheb_jobs_running 0"));
  });
});
