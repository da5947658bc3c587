import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { decode } from "../../src/tables/decode.ts";
import { read } from "../support/tables.ts";

const table = (x: string, y: string) => `${y},${x}\n1.5,2\n3,4.5\n`;
const NUMBERS = { x: [2, 4.5], y: [1.5, 3] };

test.each(["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"])("%s is read with or without its mark", (name) => {
  for (const mark of ["\ufeff", ""]) expect(read(mark + table("durée", "y"), { x: "durée" }, name)).toEqual(NUMBERS);
});

test.each([
  ["windows-1252", "Größe", "µm"],
  ["windows-1250", "čas", "výška"],
  ["windows-1251", "время", "путь"],
  ["shift_jis", "時間", "表示"],
  ["gbk", "时间", "温度"],
  ["cp949", "시간", "온도"],
  ["macintosh", "durée", "côté"],
])("columns are found by name in %s", (encoding, x, y) => {
  expect(read(table(x, y), { x, y }, encoding)).toEqual(NUMBERS);
});

test("a rare encoding can be named, and an unknown one is refused", () => {
  expect(read(table("час", "y"), { x: "час", encoding: "cp866" }, "cp866")).toEqual(NUMBERS);
  expect(() => read(table("x", "y"), { encoding: "klingon" })).toThrow('The encoding "klingon" is unknown');
});

test.each([
  ["came in a form", Buffer.from('--a\r\nContent-Disposition: form-data; name="file"\r\n\r\nPK\x03\x04')],
  ["a spreadsheet (.xls)", Buffer.from("d0cf11e0a1b11ae1", "hex")],
  ["gzip", gzipSync(table("x", "y"))],
])("a binary file is refused as what it is: %s", (what, bytes) => {
  expect(() => decode(bytes)).toThrow(what);
});
