import fc from "fast-check";
import { expect, test } from "vitest";
import { Ledger } from "../../../src/oracles/ask-tell/ledger.ts";
import { openRound } from "../../../src/oracles/ask-tell/round.ts";
import { TakenSamples } from "../../../src/oracles/ask-tell/taken.ts";
import type { Terms } from "../../../src/oracles/ask-tell/told.ts";
import { eachX, momentsOf } from "../../../src/oracles/samples.ts";
import { readTell } from "../../../src/runs/ask-tell/tell-request.ts";

const LEASE_SECONDS = 100;
const TERMS: Terms = { seed: 1, domain: [0, 1], leaseSeconds: LEASE_SECONDS };

function toldAnswer({ round, pages }: ReturnType<typeof openRound>, terms = TERMS) {
  const taken = new TakenSamples(pages, terms);
  return taken.answerOf(taken.ofRound(round));
}

/** A round whose every step goes through its record and pages, as in a store. */
function stored(counts: number[]) {
  const plan = { x: Float64Array.from(counts, (_, i) => Math.floor(i / 2) / 7), count: Float64Array.from(counts) };
  const state = openRound(plan, { call: 0, samplesBefore: 0 });
  async function step<T>(use: (ledger: Ledger) => Promise<T>) {
    const read = async (names: string[]) => new Map([...state.pages].filter(([name]) => names.includes(name)));
    const ledger = new Ledger(state.round, TERMS, read);
    const value = await use(ledger);
    state.round = JSON.parse(JSON.stringify(ledger.round));
    for (const [name, bytes] of ledger.written) state.pages.set(name, bytes);
    return value;
  }
  const tell = (ids: number[]) =>
    step((ledger) => ledger.tell(readTell({ samples: ids.map((id) => ({ id, y: Math.sin(id) })) })));
  return { plan, state, step, tell };
}

test("an ask hands out the first samples that are neither told nor held, and the order of tells changes no bit", async () => {
  const counts = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 400, max: 1100 })), {
    minLength: 1,
    maxLength: 6,
  });
  const moves = fc.array(
    fc.record({
      count: fc.integer({ min: 1, max: 700 }),
      tellEvery: fc.integer({ min: 1, max: 4 }),
      minutes: fc.nat(2),
    }),
  );
  const property = fc.asyncProperty(counts, moves, async (counts, moves) => {
    const { plan, state, step, tell } = stored(counts);
    const xs = eachX(plan);
    const ids = xs.map((_, i) => i + 1);
    const freeAt = new Map(ids.map((id) => [id, 0]));
    let now = 0;
    for (const { count, tellEvery, minutes } of moves) {
      now += 60_000 * minutes;
      const samples = await step((ledger) => ledger.ask(count, now));
      const free = [...freeAt].filter(([, at]) => at <= now).slice(0, count);
      expect(samples.map(({ id, x }) => [id, x]).join()).toBe(free.map(([id]) => [id, xs[id - 1]]).join());
      for (const { id } of samples) freeAt.set(id, now + 1000 * LEASE_SECONDS);
      const told = samples.map(({ id }) => id).filter((id) => id % tellEvery === 0);
      await tell(told.reverse());
      for (const id of told) freeAt.delete(id);
      expect(state.round.told).toBe(ids.length - freeAt.size);
      expect(eachX(toldAnswer(state).plan).join()).toBe(xs.filter((_, i) => !freeAt.has(i + 1)).join());
    }
    await tell(ids);
    expect(toldAnswer(state)).toEqual({ plan, moments: momentsOf(plan, ids.map(Math.sin)) });
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test("the record stays small however many asks are open", async () => {
  const { state, step } = stored([5000]);
  for (let i = 0; i < 1000; i++) await step((ledger) => ledger.ask(1, 10 * i));
  expect(state.round.stretches.length).toBeLessThan(15);
});

test("a round keeps an x of several numbers", async () => {
  const plan = { x: Float64Array.of(1, 2, 3, 4), count: Float64Array.of(1, 2) };
  const { round, pages } = openRound(plan, { call: 0, samplesBefore: 0 });
  const terms: Terms = { seed: 1, variables: ["a", "b"].map((name) => ({ name, domain: [0, 5] })) };
  const ledger = new Ledger(round, terms, async () => pages);
  await ledger.tell(readTell({ samples: [1, 2, 3].map((id) => ({ id, y: id })) }));
  expect(toldAnswer({ round: ledger.round, pages: new Map([...pages, ...ledger.written]) }, terms).plan).toEqual(plan);
});
