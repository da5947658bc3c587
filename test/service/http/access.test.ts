import { readFileSync } from "node:fs";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { startApp } from "../../support/app.ts";
import { startCountingOracle } from "../../support/counting-oracle.ts";
import { jobsAt, requestTo } from "../../support/jobs.ts";

describe("on loopback without keys", async () => {
  const app = await startApp({ ALLOWED_HOSTS: "cheb.example.com", ORACLE_ALLOW: "simulator.invalid", RATE_LIMIT: "0" });
  afterAll(() => app.close());

  test.each([
    { host: "localhost:3000" },
    { host: "[::1]:3000" },
    { host: "localhost:3000", origin: "http://localhost:3000" },
    { host: "cheb.example.com", origin: "https://cheb.example.com" },
    { host: "127.0.0.1:3000", origin: "https://cheb.example.com" },
  ])("%j is served", async (headers) => {
    await app.http.get("/jobs").set(headers).expect(200);
  });

  test.each([
    { host: "other.example" },
    { host: "localhost.other.example" },
    { host: "other.example", origin: "http://other.example" },
    { host: "localhost:3000", origin: "https://other.example" },
    { host: "localhost:3000", origin: "http://localhost:8080" },
    { host: "localhost:3000", origin: "null" },
  ])("%j is refused, with the setting that would permit it", async (headers) => {
    const { body } = await app.http.post("/approximate").set(headers).expect(403);
    expect(body).toMatchObject({ code: "origin-forbidden", detail: expect.stringContaining("ALLOWED_HOSTS") });
  });

  test("ORACLE_ALLOW holds for addresses and for names", async () => {
    const oracle = await startCountingOracle();
    const simulator = oracle.open();
    for (const url of [simulator.url, simulator.url.replace("127.0.0.1", "localhost")])
      expect((await app.http.post("/approximate").send(requestTo({ url }))).body.code).toBe("oracle-forbidden");
    expect(simulator.seeds).toEqual([]);
    oracle.close();
  });

  test.each([
    ["/nowhere", 404],
    ["/approximate", 404],
    ["/jobs/..%2Fjobs.mdb", 404],
    ["/jobs/%zz", 400],
    ["/jobs?limit=0", 400],
    ["/jobs?cursor=x", 400],
  ])("GET %s is a problem document", async (path, status) => {
    await app.http
      .get(path)
      .expect(status)
      .expect("content-type", /^application\/problem\+json/);
  });

  test.each([
    ["/approximate", "This path takes POST."],
    ["/jobs/any/cancel?now", "This path takes POST."],
    ["/nowhere", "/docs lists the routes."],
  ])("GET %s is told: %s", async (path, remedy) => {
    expect((await app.http.get(path).expect(404)).body.detail).toContain(remedy);
  });

  test("a request's id is in its reply and its log lines, and may be the client's own", async () => {
    const { headers } = await app.http.get("/presets");
    expect(app.logs.join()).toContain(`"reqId":"${headers["x-request-id"]}"`);
    await app.http.get("/presets").set("x-request-id", "mine-1").expect("x-request-id", "mine-1");
  });
});

describe("with keys", async () => {
  const app = await startApp({ API_KEYS: "alpha, beta", RATE_LIMIT: "8", TRUSTED_PROXIES: "127.0.0.1" });
  afterAll(() => app.close());

  test.each(["", "Bearer", "Bearer alph", "Bearer alphaa", "Bearer alpha,beta", "Basic alpha"])(
    "the authorization %j is refused",
    async (authorization) => {
      const { body } = await app.http
        .get("/jobs")
        .set({ authorization })
        .expect(401)
        .expect("www-authenticate", "Bearer");
      expect(body.code).toBe("unauthorized");
    },
  );

  test("probes and documentation need no key, and count against no limit", async () => {
    for (let round = 0; round < 3; round++)
      for (const path of ["/healthz", "/readyz", "/openapi.json", "/docs"]) await app.http.get(path).expect(200);
  });

  test("any Host is served, but still no foreign Origin", async () => {
    const { http } = jobsAt(app, "beta");
    await http.get("/jobs").set("host", "other.example").expect(200);
    await http.get("/jobs").set("origin", "https://other.example").expect(403);
  });

  test("each key has a rate limit of its own, over all routes", async () => {
    const { http } = jobsAt(app, "alpha");
    for (let i = 0; i < 8; i++) await http.get(i % 2 ? "/jobs" : "/presets").expect(200);
    const { body, headers } = await http.get("/metrics").expect(429);
    expect(body).toMatchObject({ code: "rate-limited", detail: expect.stringContaining("RATE_LIMIT") });
    expect(Number(headers["retry-after"])).toBeGreaterThan(0);
    await jobsAt(app, "beta").http.get("/jobs").expect(200);
  });

  test("requests without a key are limited by the address that a trusted proxy names", async () => {
    const from = (address: string) => app.http.get("/jobs").set("x-forwarded-for", address);
    for (let i = 0; i < 8; i++) await from("192.0.2.1").expect(401);
    await from("192.0.2.1").expect(429);
    await from("192.0.2.2").expect(401);
  });

  test.each([
    ["192.0.2.3", "192.0.2.3:PORT"],
    ["2001:db8:1::1", "[2001:db8:1::1]:PORT"],
    ["192.0.2.4", "192.0.2.4:PORT, 127.0.0.1:PORT"],
  ])("%s is one client, whatever the ports in %s", async (address, entries) => {
    const from = (header: string) => app.http.get("/jobs").set("x-forwarded-for", header);
    for (let i = 0; i < 8; i++) await from(entries.replaceAll("PORT", `5000${i}`)).expect(401);
    await from(address).expect(429);
  });
});

describe("beyond loopback without keys", () => {
  const { services } = parse(readFileSync(new URL("../../../docker-compose.yml", import.meta.url), "utf8"), {
    merge: true,
  });

  test.each(["heterocheb", "instance"])("docker-compose.yml's %s serves only its own names", async (name) => {
    const entries = Object.entries<string>(services[name].environment);
    const defaults = entries.map(([key, value]) => [key, value.replace(/^\$\{\w+:-(.*)\}$/, "$1")]);
    const app = await startApp({ HOST: "0.0.0.0", ...Object.fromEntries(defaults), REDIS_URL: "" });
    onTestFinished(() => app.close());
    for (const host of ["localhost:3000", "127.0.0.1:3001", `${name}:3000`])
      await app.http.get("/jobs").set({ host }).expect(200);
    await app.http.get("/jobs").set({ host: "other.example", origin: "http://other.example" }).expect(403);
  });

  test("any Host is served unless CHECK_HOST is set", async () => {
    const app = await startApp({ HOST: "0.0.0.0", ALLOWED_HOSTS: "cheb.example.com" });
    onTestFinished(() => app.close());
    await app.http.get("/jobs").set({ host: "upstream:3000" }).expect(200);
  });
});
