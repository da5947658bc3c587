import { describe, expect, test } from "vitest";
import { serveOnLoopback } from "../../support/loopback.ts";
import { askOverHttp, failureOf, planOf } from "../../support/sampling.ts";

const seed = expect.any(Number);

describe("what is sent", () => {
  test("batch posts one x for each sample, and a new seed with each call", async () => {
    const { url, received } = await serveOnLoopback(({ body }) => ({ y: body.x.map((x: number, i: number) => x + i) }));
    const moments = await askOverHttp({ url, batchSize: 3, concurrency: 1 }, planOf([10, 20], [2, 2]));
    expect(received.map(({ body }) => body)).toEqual([
      { x: [10, 10, 20], seed },
      { x: [20], seed },
    ]);
    expect(received[0].body.seed).not.toBe(received[1].body.seed);
    expect(received[0].headers["content-type"]).toBe("application/json");
    expect(moments).toEqual({ count: [2, 2], mean: [10.5, 21], squares: [0.5, 2] });
  });

  test("summary posts counts, and ignores the variance of a single sample", async () => {
    const { url, received } = await serveOnLoopback(() => '{"mean": [1, 2], "variance": [NaN, 0.5]}');
    const moments = await askOverHttp({ url, protocol: "summary" }, planOf([0.1, 0.7], [1, 901]));
    expect(received[0].body).toEqual({ x: [0.1, 0.7], n: [1, 901], seed });
    expect(moments).toEqual({ count: [1, 901], mean: [1, 2], squares: [0, 450] });
  });

  test("point posts a bare x for each sample", async () => {
    const { url, received } = await serveOnLoopback(() => 3);
    await askOverHttp({ url, protocol: "point" }, planOf([0.1], [2]));
    expect(received.map(({ body }) => body)).toEqual([
      { x: 0.1, seed },
      { x: 0.1, seed },
    ]);
  });

  test("a URL with {x} is fetched, with every digit and an escaped plus sign", async () => {
    const { url, received } = await serveOnLoopback(() => 3);
    await askOverHttp({ url: `${url}/at/{x}?x={x}&seed={seed}` }, planOf([-1.2345678901234565e21]));
    expect(received[0].method).toBe("GET");
    expect(received[0].url).toMatch(/^\/at\/(-1.2345678901234565e%2B21)\?x=\1&seed=\d+$/);
  });

  test("a template's placeholders are filled in at any depth, and the rest is sent as it is", async () => {
    const { url, received } = await serveOnLoopback(() => ({ "a/b": [{ "~": [1, 2] }] }));
    const body = { "{x}": "at {x}", deep: [{ at: "{x}", size: "{n}", rng: "{seed}" }], flag: null };
    const { mean } = await askOverHttp({ url, body, resultPath: "/a~1b/0/~0" }, planOf([5, 6]));
    expect(received[0].body).toEqual({ "{x}": "at {x}", deep: [{ at: [5, 6], size: 2, rng: seed }], flag: null });
    expect(mean).toEqual([1, 2]);
  });

  test("headers are sent, and credentials in the URL become Basic authorization", async () => {
    const { url, received } = await serveOnLoopback(() => [1]);
    await askOverHttp({
      url: url.replace("//", "//ann:p%40ss@"),
      headers: { "X-Key": "k", "Content-Type": "text/json" },
    });
    expect(received[0].headers).toMatchObject({
      authorization: `Basic ${btoa("ann:p@ss")}`,
      "x-key": "k",
      "content-type": "text/json",
    });
  });
});

describe("replies as real servers write them", () => {
  const answerTo = async (reply: string, spec: object, plan = planOf([0.5])) =>
    askOverHttp({ url: (await serveOnLoopback(() => reply)).url, ...spec }, plan);

  test.each([
    '{"y": 3}',
    "3",
    "[3]",
    '"3"',
    '{"y":[3]}',
    "[[3]]",
    '[{"y":3}]',
    '["3"]',
    "+3.\r\n",
    "\uFEFF3",
    "0.3E+01",
  ])("%j is the sample 3", async (reply) =>
    expect(await answerTo(reply, { protocol: "point" })).toMatchObject({ count: [1], mean: [3] }),
  );

  test.each([
    "[1, 0]",
    '{"y": [[1], [0]]}',
    "[[1, 0]]",
    "[true, false]",
    "[True, False]",
    '{"note": "a \\" NaN", "t": NaN, "y": ["1", 0]}',
  ])("%j is the batch 1, 0", async (reply) =>
    expect(await answerTo(reply, {}, planOf([1, 2]))).toMatchObject({ count: [1, 1], mean: [1, 0] }),
  );

  const bare = "null NaN nan -nan -nan(ind) Infinity -Infinity inf -inf +Inf NA None 1e999 -1.#IND".split(" ");
  test.each([...bare, '"NA"', '"NaN"', '"-Inf"', '"Infinity"', '["NA"]'])("%s is a missing value", async (word) => {
    expect(await answerTo(`{"y": [1, ${word}, 3]}`, {}, planOf([0], [3]))).toEqual({
      count: [2],
      mean: [2],
      squares: [2],
    });
  });

  test.each([
    ["/p/*/wait", '{"p": [{"wait": 1, "idle": 5}, {"wait": 0, "idle": 6}]}'],
    ["/p/*/1", '{"p": [[5, 1], [6, 0]]}'],
    ["/*/out/*/y", '[{"out": [{"y": 1}]}, {"out": [{"y": 0}]}]'],
    ["/*", '{"*": [1, 0]}'],
  ])("%s reads the batch 1, 0 from %s", async (resultPath, reply) =>
    expect(await answerTo(reply, { resultPath }, planOf([1, 2]))).toMatchObject({ count: [1, 1], mean: [1, 0] }),
  );

  test("two samples that nearly agree keep their tiny variance", async () => {
    const { squares } = await answerTo("[0.17210054184489873, 0.17210054169556288]", {}, planOf([0], [2]));
    expect(Math.sqrt(squares[0]) / 1.056e-10).toBeCloseTo(1, 3);
  });

  test("a summary without a mean or a variance is missing, and a variance that rounding made negative is 0", async () => {
    const reply = '{"mean": [null, 1, 5], "variance": [1, "NA", -1e-15]}';
    const moments = await answerTo(reply, { protocol: "summary" }, planOf([1, 2, 3], [4, 4, 4]));
    expect(moments).toEqual({ count: [0, 0, 4], mean: [0, 0, 5], squares: [0, 0, 0] });
  });
});

test.each<[string, object, RegExp]>([
  ["", {}, /empty reply/],
  ["<html>Welcome</html>", {}, /not JSON: ‹<html>Welcome/],
  ['{"y": [1, 2', {}, /not JSON/],
  ["[1, 2, 3]", {}, /3 samples instead of 4/],
  ['{"y": 1}', {}, /"protocol": "point"/],
  ['[1, 2, "oops", 4]', {}, /other than a number for x = 0.75: ‹"oops"›/],
  ['[1, "", 3, 4]', {}, /other than a number for x = 0.25/],
  ["[[1, 2], [3, 4], [5, 6], [7, 8]]", {}, /other than a number/],
  ['{"result": [1, 2, 3, 4]}', {}, /without "y": ‹{"result".*`resultPath`/],
  ['{"mean": [1, 2]}', {}, /"protocol": "summary"/],
  ["{}", { resultPath: "/constructor" }, /nothing at \/constructor/],
  ['{"p": [{"y": 1}, {}, {"y": 3}, {"y": 4}]}', { resultPath: "/p/*/y" }, /nothing at \/p\/1\/y/],
  ['{"p": [{"y": 1}, {"y": 2}, {"y": 3}, {"y": 4}]}', { resultPath: "/p" }, /‹{"y":1}›.*record.*`resultPath`.*\*/],
  ['{"mean": [1, 2]}', { protocol: "summary" }, /without "variance"/],
  ['{"mean": [1, 2], "variance": [1, -1]}', { protocol: "summary" }, /negative variance -1 for x = 0.75/],
])("the wrong reply %j fails at once, with the x, what came back and a remedy", async (reply, spec, words) => {
  const { url, received } = await serveOnLoopback(() => reply);
  const { code, message } = await failureOf(askOverHttp({ url, ...spec }, planOf([0.25, 0.75], [2, 2])));
  expect(code).toBe("oracle-failed");
  expect(message).toContain("for 4 samples at x = 0.25 to 0.75");
  expect(message).toMatch(words);
  expect(received).toHaveLength(1);
});
