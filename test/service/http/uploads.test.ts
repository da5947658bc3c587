import { once } from "node:events";
import { type ClientRequest, request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { fastify } from "fastify";
import { expect, onTestFinished, test } from "vitest";
import { lingerForBody } from "../../../src/service/http/linger.ts";
import { handleError } from "../../../src/service/http/problems.ts";
import { limitUploads } from "../../../src/service/http/uploads.ts";
import { until } from "../../support/until.ts";

/** A server with room for 1,000 bytes of bodies over 100, which wait as if for a thread if they go to /wait. */
async function serve(stallMs = 60_000) {
  const app = fastify({ bodyLimit: 900, forceCloseConnections: true });
  const waiting: (() => void)[] = [];
  app.setErrorHandler(handleError);
  app.addHook("onSend", lingerForBody);
  app.addHook("preParsing", limitUploads({ smallBytes: 100, totalBytes: 1000, stallMs }));
  app.post("/", async ({ body }) => ({ length: String(body).length }));
  app.post("/wait", () => new Promise((resolve) => waiting.push(() => resolve({}))));
  const url = await app.listen({ host: "127.0.0.1", port: 0 });
  onTestFinished(() => app.close());

  /** Without a declared length, the body is chunked. */
  const start = (bytes: number, { path = "/", declared = 0 } = {}) => {
    const headers = { "content-type": "text/plain", ...(declared && { "content-length": declared }) };
    const upload = request(url + path, { method: "POST", headers, agent: false }).on("error", () => {});
    upload.write("x".repeat(bytes));
    return upload;
  };
  return { start, waiting, statusOf: async (bytes: number) => (await replyTo(start(bytes).end())).status };
}

async function replyTo(upload: ClientRequest) {
  const [response] = await once(upload, "response");
  const [body] = await once(response, "data");
  return { status: response.statusCode, ...JSON.parse(body) };
}

test("chunked bodies count until they are answered, and small ones are admitted regardless", async () => {
  const { start, waiting, statusOf } = await serve();
  for (const bytes of [500, 500]) start(bytes, { path: "/wait" }).end();
  await until(() => waiting.length === 2);
  expect(await replyTo(start(200).end())).toMatchObject({ status: 503, code: "busy" });
  expect(await statusOf(100)).toBe(200);
  waiting[0]();
  await until(async () => (await statusOf(500)) === 200);
  expect(await statusOf(501)).toBe(503);
});

test("a declared length that cannot fit is refused before the body is sent", async () => {
  const { start, waiting } = await serve();
  start(800, { path: "/wait" }).end();
  await until(() => waiting.length === 1);
  expect((await replyTo(start(1, { declared: 300 }))).status).toBe(503);
  expect((await replyTo(start(1, { declared: 901 }))).status).toBe(413);
});

test("an unfinished body counts for what has come, until its client leaves", async () => {
  const { start, statusOf } = await serve();
  const upload = start(300, { declared: 900 });
  await until(async () => (await statusOf(701)) === 503);
  expect(await statusOf(700)).toBe(200);
  upload.destroy();
  await until(async () => (await statusOf(900)) === 200);
});

test("a body over the route's limit frees its room at once", async () => {
  const { start, statusOf } = await serve();
  expect((await replyTo(start(950))).status).toBe(413);
  expect(await statusOf(900)).toBe(200);
});

test("a stalled body gets a 408 and frees its room", async () => {
  const { start, statusOf } = await serve(100);
  expect(await replyTo(start(800))).toMatchObject({ status: 408, detail: expect.stringContaining("800 bytes") });
  expect(await statusOf(900)).toBe(200);
});

test("neither a slow body nor a long wait for a thread is a stall", { tags: "slow" }, async () => {
  const { start, waiting } = await serve(500);
  const upload = start(200, { path: "/wait" });
  for (let i = 0; i < 14; i++) await sleep(50).then(() => upload.write("x"));
  const reply = replyTo(upload.end());
  await until(() => waiting.length === 1);
  await sleep(600);
  waiting[0]();
  expect((await reply).status).toBe(200);
});
