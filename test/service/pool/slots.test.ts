import { expect, test } from "vitest";
import { Slots } from "../../../src/service/pool/slots.ts";

const never = new AbortController().signal;

test("work runs in order of arrival, no more at once than there are slots, and a failure frees its slot", async () => {
  const slots = new Slots(2);
  const started: number[] = [];
  let running = 0;
  let most = 0;
  const work = async (i: number) => {
    started.push(i);
    most = Math.max(most, ++running);
    await new Promise(setImmediate);
    running--;
    if (i < 2) throw new Error("failed");
  };
  await Promise.allSettled([0, 1, 2, 3, 4].map((i) => slots.use(() => work(i), never)));
  expect({ started, most }).toEqual({ started: [0, 1, 2, 3, 4], most: 2 });
});

test("work that is aborted while it waits leaves the line and never runs", async () => {
  const slots = new Slots(1);
  const leaving = new AbortController();
  const first = slots.use(async () => "first", never);
  const second = slots.use(async () => expect.unreachable(), leaving.signal);
  const third = slots.use(async () => "third", never);
  leaving.abort(new Error("left"));
  expect(slots.waiting).toBe(1);
  await expect(second).rejects.toThrow("left");
  expect(await Promise.all([first, third])).toEqual(["first", "third"]);
});
