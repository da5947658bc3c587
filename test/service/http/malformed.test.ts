import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { fastify } from "fastify";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { refuseUnreadable } from "../../../src/service/http/malformed.ts";
import { problemSchema } from "../../../src/service/http/problems.ts";
import { startApp } from "../../support/app.ts";

const app = await startApp();
afterAll(() => app.close());

const GET = "GET /presets HTTP/1.1\r\nConnection: close\r\n";
const CHUNKED = "POST /fit HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n";

test.each([
  ["long cookies", `${GET}Host: localhost\r\nCookie: ${"c".repeat(20_000)}\r\n\r\n`, 431, "16384 bytes"],
  ["a table in the URL", `GET /fit?${"1,2;".repeat(500_000)} HTTP/1.1\r\n\r\n`, 431, "in the body"],
  ["a space in the URL", "GET /fit?y=mean wait HTTP/1.1\r\n\r\n", 400, "not valid HTTP"],
  ["a broken chunk", `${CHUNKED}x,y\r\n`, 400, "chunk size"],
  ["no Host", `${GET}\r\n`, 400, "Host"],
  ["an unknown Expect", `${GET}Host: localhost\r\nExpect: json\r\n\r\n`, 417, "Expect"],
])("a request with %s gets a problem document", (_, request, status, words) =>
  expectProblem(app.url, request, status, words),
);

test("a request that comes too slowly gets a problem document", async () => {
  const http = { headersTimeout: 50, connectionsCheckingInterval: 10 };
  const impatient = fastify({ http, clientErrorHandler: refuseUnreadable });
  onTestFinished(() => impatient.close());
  await expectProblem(await impatient.listen({ host: "127.0.0.1", port: 0 }), GET, 408, "too slowly");
});

async function expectProblem(url: string, request: string, status: number, words: string) {
  const socket = connect(Number(new URL(url).port), "127.0.0.1");
  socket.write(request);
  const [head, body] = (await text(socket)).split("\r\n\r\n");
  expect(head).toMatch(new RegExp(`^HTTP/1.1 ${status} .*content-type: application/problem\\+json`, "s"));
  expect(problemSchema.parse(JSON.parse(body))).toMatchObject({ status, detail: expect.stringContaining(words) });
}
