import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { serveOnLoopback } from "../../support/loopback.ts";
import { askOverHttp, failureOf } from "../../support/sampling.ts";

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

describe("a handshake that never ends", () => {
  async function serveSilence() {
    const sockets: Socket[] = [];
    const server = createServer((socket) => sockets.push(socket.on("error", () => {}).resume()));
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close());
    return { url: `https://127.0.0.1:${(server.address() as AddressInfo).port}`, server, sockets };
  }

  test("is waited for as long as `timeoutMs` says, and is then named", async () => {
    const { url, server } = await serveSilence();
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    const ended = vi.fn();
    const failure = failureOf(askOverHttp({ url, timeoutMs: 60_000, retries: 0 })).finally(ended);
    await once(server, "connection");
    await vi.advanceTimersByTimeAsync(59_000);
    expect(ended).not.toHaveBeenCalled();
    await vi.advanceTimersByTimeAsync(1000);
    expect(await failure).toMatchObject({
      code: "oracle-timeout",
      message: expect.stringContaining("did not accept a connection within 60000 ms"),
    });
  });

  test("does not hold up the retry, which connects afresh", async () => {
    const { url, sockets } = await serveSilence();
    await failureOf(askOverHttp({ url, timeoutMs: 200, retries: 1, concurrency: 1 }));
    await expect.poll(() => sockets.length).toBe(2);
  });

  test("is dropped when the run ends", async () => {
    const { url, server, sockets } = await serveSilence();
    const stop = new AbortController();
    server.once("connection", () => stop.abort(new Error("enough")));
    await expect(askOverHttp({ url }, undefined, { signal: stop.signal })).rejects.toThrow("enough");
    await expect.poll(() => sockets[0].closed).toBe(true);
  });
});

test("proxy variables are not followed, and a failure to connect says so", async () => {
  const proxy = await serveOnLoopback(() => [1]);
  const { url, close } = await serveOnLoopback(() => [7]);
  vi.stubEnv("HTTP_PROXY", proxy.url);
  expect((await askOverHttp({ url })).mean).toEqual([7]);
  close();
  expect((await failureOf(askOverHttp({ url, retries: 0 }))).message).toMatch(/directly.*HTTP_PROXY/);
  expect(proxy.received).toEqual([]);
});

describe("a compressed reply", () => {
  const answerTo = async (coding: string, body: Buffer, status = 200) => {
    const { url } = await serveOnLoopback((_, response) =>
      response.writeHead(status, coding ? { "content-encoding": coding } : {}).end(body),
    );
    return askOverHttp({ url });
  };

  test.each<[string, (text: string) => Buffer]>([
    ["gzip", gzipSync],
    ["", gzipSync],
    ["deflate", deflateSync],
    ["Deflate", deflateRawSync],
    ["br", brotliCompressSync],
    ["gzip", Buffer.from],
    ["utf-8", Buffer.from],
  ])("labelled %j is read (%#)", async (coding, compress) => {
    expect((await answerTo(coding, compress("[7]"))).mean).toEqual([7]);
  });

  test.each<[string, string, Buffer, number]>([
    ["larger than the cap", "gzip", gzipSync("[7]".padEnd(2 ** 23)), 200],
    ["larger than the cap", "deflate", deflateSync("[7]".padEnd(2 ** 23)), 200],
    ["damaged gzip", "gzip", gzipSync("[7]").subarray(0, -4), 200],
    ["compressed with zstd", "zstd", Buffer.from("28b52ffd00581900005b375d", "hex"), 200],
    ["‹no such model›", "gzip", gzipSync("no such model"), 400],
  ])("fails with the words: %s (%#)", async (words, coding, body, status) => {
    expect((await failureOf(answerTo(coding, body, status))).message).toContain(words);
  });
});
