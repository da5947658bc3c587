import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeJournal, type Entry, encodeEntry } from "../../../src/oracles/journal/entries.ts";
import { replay } from "../../../src/oracles/journal/replay.ts";
import { samplesCsv } from "../../../src/oracles/journal/samples-csv.ts";
import { type JournalWrite, JournalWriter } from "../../../src/oracles/journal/writer.ts";

type Row = [x: number, asked: number, values: number, mean: number, squares: number];

function entry(index: number, ...rows: Row[]): Entry {
  const [x, asked, count, mean, squares] = [0, 1, 2, 3, 4].map((k) => Float64Array.from(rows, (row) => row[k]));
  return { index, plan: { x, count: asked }, moments: { count, mean, squares } };
}

const journalOf = (entries: Entry[]) => Buffer.concat(entries.map(encodeEntry));

const real = fc.double({ noNaN: true });
const anyEntries = fc
  .array(fc.array(fc.tuple(real, fc.nat(), fc.nat(), real, real), { minLength: 1, maxLength: 4 }), { minLength: 1 })
  .map((calls) => calls.map((rows, index) => entry(index, ...rows)));

describe("entries", () => {
  test("come back bit for bit and in call order, from any place in memory", () => {
    const property = fc.property(anyEntries, (entries) => {
      const unaligned = Buffer.concat([Buffer.of(0), journalOf(entries.toReversed())]).subarray(1);
      expect(decodeJournal(unaligned)).toMatchObject({ entries, nextCall: entries.length });
    });
    fc.assert(property, { seed: 1 });
  });

  test("are read exactly up to the one that is cut short", () => {
    const property = fc.property(anyEntries, fc.nat(), (entries, place) => {
      const bytes = journalOf(entries);
      const at = place % bytes.length;
      const whole = entries.filter((_, i) => journalOf(entries.slice(0, i + 1)).length <= at);
      const expected = { entries: whole, intactBytes: journalOf(whole).length };
      expect(decodeJournal(bytes.subarray(0, at))).toMatchObject(expected);
    });
    fc.assert(property, { seed: 2 });
  });

  test("all come back but those with a bit flipped or a byte lost, and the next goes after the last of them", () => {
    const damage = fc.array(fc.option(fc.tuple(fc.nat(), fc.boolean()), { freq: 2 }), { minLength: 10 });
    const property = fc.property(anyEntries, damage, (entries, hits) => {
      const parts = entries.map(encodeEntry).map((bytes, i) => {
        if (!hits[i]) return bytes;
        const [place, isLost] = hits[i];
        // In the checksum, the length or the index. Further on, a lost zero may be made up for by the next entry.
        if (isLost) return bytes.filter((_, at) => at !== place % 16);
        return bytes.map((byte, at) => (at === place % bytes.length ? byte ^ (1 << (place % 8)) : byte));
      });
      const last = entries.findLastIndex((_, i) => !hits[i]);
      expect(decodeJournal(Buffer.concat(parts))).toMatchObject({
        entries: entries.filter((_, i) => !hits[i]),
        intactBytes: Buffer.concat(parts.slice(0, last + 1)).length,
      });
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });

  test("take room by their nodes, not their samples", () => {
    expect(encodeEntry(entry(0, [0, 1e12, 1e12, 1, 1], [1, 2, 2, 1, 1]))).toHaveLength(16 + 2 * 40);
  });
});

describe("the writer", () => {
  const [a, b, c] = [0, 1, 2].map((index) => entry(index, [0.5, 10, 10, 1, 1]));

  test("goes on where the journal ends, and answers that come together share a write", async () => {
    const writes: JournalWrite[] = [];
    const writer = new JournalWriter(decodeJournal(journalOf([a])), async (write) => void writes.push(write));
    await Promise.all([writer.append(c), writer.append(b)]);
    expect(writes).toEqual([{ offset: 56, bytes: new Uint8Array(journalOf([c, b])), samplesUsed: 30 }]);
    expect(writer.nextCall).toBe(3);
  });

  test("writes nothing after a write has failed", async () => {
    let writes = 0;
    const writer = new JournalWriter(decodeJournal(journalOf([])), () => Promise.reject(new Error(`full ${++writes}`)));
    for (const next of [a, b, c]) await expect(writer.append(next)).rejects.toThrow("full 1");
  });
});

describe("a replay", () => {
  const recorded = entry(1, [0.5, 10, 10, 1, 1]);
  const answersTo = (calls: Entry[], firstCall = 0) =>
    replay([recorded], firstCall, async (lookUp) => calls.map(lookUp));

  test("answers the calls that it has, and leaves the gaps to the oracle", async () => {
    expect(await answersTo([{ ...recorded, index: 0 }, recorded])).toEqual([undefined, recorded.moments]);
  });

  test("diverges at another x, another count, or an answer left unused that is not inherited", async () => {
    for (const calls of [
      [entry(1, [0.6, 10, 0, 0, 0])],
      [entry(1, [0.5, 11, 0, 0, 0])],
      [],
      [{ ...recorded, index: 2 }],
    ])
      expect(await answersTo(calls)).toBeUndefined();
    expect(await answersTo([], 2)).toEqual([]);
  });
});

test("the CSV merges each node's calls, and leaves empty what is unknown", () => {
  // At x = 10 the samples are 1, 3 and 5.
  const entries = [entry(0, [10, 2, 2, 2, 2], [-1, 3, 0, 0, 0]), entry(1, [2, 1, 1, 0.25, 0], [10, 1, 1, 5, 0])];
  expect(samplesCsv(entries)).toBe("x,count,mean,sigma\n-1,0,,\n2,1,0.25,\n10,3,3,2\n");
  expect(samplesCsv([])).toBe("x,count,mean,sigma\n");
});
