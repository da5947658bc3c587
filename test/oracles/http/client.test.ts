import { once } from "node:events";
import type { ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { describe, expect, test, vi } from "vitest";
import { serveOnLoopback } from "../../support/loopback.ts";
import { askOverHttp, failureOf, planOf } from "../../support/sampling.ts";

type Trouble = (response: ServerResponse) => unknown;
const status =
  (code: number, headers = {}): Trouble =>
  (response) =>
    response.writeHead(code, headers).end("sorry");

/** An oracle that has each trouble in turn, and then answers 7. */
const flaky = (...troubles: Trouble[]) =>
  serveOnLoopback((_, response) => (troubles.length > 0 ? void troubles.shift()?.(response) : [7]));

describe("retries", () => {
  test.each<[string, Trouble, string]>([
    ["408", status(408), "error-status"],
    ["429", status(429), "error-status"],
    ["500", status(500), "error-status"],
    ["a dropped connection", (response) => response.destroy(), "connection-error"],
    [
      "half a reply",
      (response) => response.writeHead(200, { "content-length": 9 }).write("[1", () => response.destroy()),
      "connection-error",
    ],
  ])("%s is retried with the same body, and each attempt is observed", async (_, trouble, outcome) => {
    const { url, received } = await flaky(trouble);
    const onAttempt = vi.fn();
    expect((await askOverHttp({ url }, undefined, { onAttempt })).mean).toEqual([7]);
    expect(received.map(({ body }) => body)).toEqual([received[0].body, received[0].body]);
    expect(onAttempt.mock.calls.flat()).toEqual(
      [outcome, "ok"].map((outcome) => ({ outcome, seconds: expect.any(Number) })),
    );
  });

  test("they end after `retries`", async () => {
    const { url, received } = await flaky(status(503), status(503), status(502));
    const { code, message } = await failureOf(askOverHttp({ url, retries: 2 }));
    expect([code, received.length]).toEqual(["oracle-failed", 3]);
    expect(message).toMatch(/x = 0.5.*502 Bad Gateway, on the last of 3 attempts: ‹sorry›/);
  });

  test.each([
    [400, "`protocol`"],
    [401, "`headers`"],
    [404, "`url`"],
    [413, "`batchSize`"],
    [307, "Redirects are not followed"],
  ])("%d is not retried, and its remedy names %s", async (code, remedy) => {
    const { url, received } = await flaky(status(code, { location: "/elsewhere" }));
    expect((await failureOf(askOverHttp({ url }))).message).toContain(remedy);
    expect(received).toHaveLength(1);
  });

  test("once one call has failed for good, the others are not retried", async () => {
    const { url, received } = await flaky(status(503, { "retry-after": "200" }), status(400));
    expect((await failureOf(askOverHttp({ url, batchSize: 1 }, planOf([1, 2])))).message).toContain("400");
    expect(received).toHaveLength(2);
  });

  test("Retry-After is waited out", async () => {
    const { url } = await flaky(status(429, { "retry-after": "1" }));
    const start = performance.now();
    await askOverHttp({ url });
    expect(performance.now() - start).toBeGreaterThan(1000);
  });

  test.each(["86400", new Date(Date.now() + 86_400_000).toUTCString()])(
    "a Retry-After of a day ends the run (%#)",
    async (day) => {
      const { url } = await flaky(status(503, { "retry-after": day }));
      expect((await failureOf(askOverHttp({ url }))).message).toMatch(/pause of 86\d\d\d s/);
    },
  );

  test("an oracle that is down is named as such", async () => {
    const { url, close } = await flaky();
    close();
    expect((await failureOf(askOverHttp({ url, retries: 0 }))).message).toContain("refused the connection");
  });

  test("https to a plain server says so", async () => {
    const { url } = await flaky();
    expect((await failureOf(askOverHttp({ url: url.replace("http", "https") }))).message).toContain(
      "does not speak TLS",
    );
  });
});

describe("limits", () => {
  const drip: Trouble = (response) => {
    const timer = setInterval(() => response.write(" "), 5);
    response.on("close", () => clearInterval(timer));
  };

  test.each<[string, Trouble]>([
    ["silence", () => {}],
    ["a reply that drips for ever", drip],
  ])("the deadline ends %s, and is retried", async (_, trouble) => {
    const { url } = await serveOnLoopback((_, response) => void trouble(response));
    const { code, message } = await failureOf(askOverHttp({ url, timeoutMs: 100, retries: 1 }));
    expect(code).toBe("oracle-timeout");
    expect(message).toMatch(/within 100 ms, on the last of 2 attempts.*`timeoutMs`/);
  });

  test.each([
    [200, "larger than the cap"],
    [400, "answered 400"],
  ])("an endless reply with status %d is cut off", async (code, words) => {
    const endless = new Readable({ read: () => endless.push("1,".repeat(32_768)) });
    const { url } = await serveOnLoopback((_, response) => endless.pipe(response.writeHead(code)));
    const { message } = await failureOf(askOverHttp({ url }));
    expect(message).toContain(words);
    expect(message.length).toBeLessThan(600);
  });

  test("exactly `concurrency` calls are in flight, on as many kept-alive connections", async () => {
    const held: ServerResponse[] = [];
    const { url, sockets } = await serveOnLoopback((_, response) => {
      if (held.push(response) === 12) for (const waiting of held.splice(0)) waiting.end("1");
    });
    expect((await askOverHttp({ url, protocol: "point", concurrency: 12 }, planOf([0], [60]))).count).toEqual([60]);
    expect(sockets.size).toBe(12);
  });

  test("an abort drops the call in flight and rejects with its reason", async () => {
    const stop = new AbortController();
    let dropped: Promise<unknown> | undefined;
    const { url } = await serveOnLoopback((_, response) => {
      dropped = once(response, "close");
      stop.abort(new Error("enough"));
    });
    await expect(askOverHttp({ url }, undefined, { signal: stop.signal })).rejects.toThrow("enough");
    await dropped;
  });

  test("an abort ends a back-off", async () => {
    const stop = new AbortController();
    const { url } = await flaky(status(503, { "retry-after": "200" }));
    const onAttempt = () => setImmediate(() => stop.abort(new Error("enough")));
    await expect(askOverHttp({ url }, undefined, { signal: stop.signal, onAttempt })).rejects.toThrow("enough");
  });
});

test.each<[string, (secrets: string) => string]>([
  ["as they are", (secrets) => secrets],
  ["as JSON", JSON.stringify],
  ["percent-encoded", encodeURIComponent],
  ["across the end of the excerpt", (secrets) => ".".repeat(285) + secrets],
  ["in part", (secrets) => secrets.slice(9, 20)],
])("secrets that an oracle echoes %s stay out of the message", async (_, echo) => {
  for (const code of [200, 401]) {
    const { url } = await serveOnLoopback(({ url, headers }, response) =>
      response
        .writeHead(code)
        .end(`no: ${echo(`${headers["x-token"]} ${headers["x-pin"]} ${headers.authorization} ${url} hunter2`)}`),
    );
    const headers = { "X-Token": 'Bearer ZZtop/se"cretZZsecretZZ', "X-Pin": "QQ7" };
    const { message } = await failureOf(
      askOverHttp({ url: `${url.replace("//", "//ann:hunter2@")}/run?key=WWquery`, headers }),
    );
    expect(message).toMatch(/no: .*\[hidden\]/);
    expect(message).not.toMatch(/ZZ|cret|QQ7|WW|hunter2|YW5u/);
  }
});
