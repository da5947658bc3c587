import { expect, test } from "vitest";
import { fit } from "../../../src/index.ts";
import { Random } from "../../../src/math/statistics/random.ts";
import { unresolvedWarning } from "../../../src/models/curve/bound/unresolved.ts";
import { inDates } from "../../../src/runs/fit/in-dates.ts";
import { quote } from "../../../src/warnings.ts";
import { runFormula } from "../../support/runs.ts";

const DAY = 86_400;
const NEW_YEAR = Date.UTC(2024, 0, 1) / 1000;
const days = (count: number, from = 0) => Array.from({ length: count }, (_, i) => from + i);
const stamp = (seconds: number) => new Date(1000 * seconds).toISOString();

function messagesOf(rows: number[], f: (day: number) => number, options: object = {}) {
  const random = new Random(1);
  const lines = rows.map((day) => `${stamp(NEW_YEAR + day * DAY).slice(0, 10)},${f(day) + 0.01 * random.normal()}`);
  return fit(["day,y", ...lines].join("\n"), options)
    .warnings.map(({ message }) => message)
    .join("\n");
}

test("a gap in a table of dates is named by the rows at its ends", () =>
  expect(messagesOf([...days(60), ...days(60, 300)], (day) => Math.sin(day / 20))).toContain(
    "no data from 2024-02-29 to 2024-10-27,",
  ));

test("a jump is at a date, and the number that its warning gives for `split` mends it", () => {
  const step = (day: number) => Number(day >= 100);
  const message = messagesOf(days(200), step);
  expect(message).toMatch(/near x = 2024-04-(09|10)/);
  const split = [Number(/Unix seconds: (\d+)/.exec(message)?.[1])];
  expect(messagesOf(days(200), step, { split })).toBe("");
});

test("among several variables only the dates become dates, to the minute where they span hours", () => {
  const lines = days(40).map((i) => `${stamp(NEW_YEAR + 300 * i)},${(7 * i) % 11},${i === 13 ? -9999 : i / 40}`);
  const { warnings } = fit(["time,load,y", ...lines].join("\n"), { x: "time,load", y: "y" });
  expect(warnings[0].message).toContain("row 15 (time = 2024-01-01 01:05:00, load = 3)");
});

test("a stretch is in dates and a period in days, and a y as large as a date stays a number", () => {
  const seconds = Float64Array.from(days(100), (day) => NEW_YEAR + day * DAY);
  const message = `between x = ${seconds[0]} and ${seconds[31]} the rows swing by ${NEW_YEAR}, with a period near 600000.`;
  expect(inDates({ code: "unresolved", message }, [{ names: ["x"], seconds }], true).message).toBe(
    `between x = 2024-01-01 and 2024-02-01 the rows swing by ${NEW_YEAR}, with a period near 6.9 days.`,
  );
});

test.each([
  [2, false],
  [3, true],
  [17, true],
  [18, false],
])("for a jump before x = %d of 0 to 19, a split is advised only if a fit takes it: %s", (first, isTaken) => {
  const x = days(20);
  const [from, to] = [first - 1, first].map((at) => at / 9.5 - 1);
  const [{ message }] = unresolvedWarning(
    { kind: "jump", from, to, seen: 1, error: 1 },
    { domain: [0, 19], nodes: Float64Array.from(x), spread: 1, capped: false, remedy: "add rows" },
  );
  expect(message.includes("`split`")).toBe(isTaken);
  const splitThere = () => fit({ x, y: x, degree: 2, split: [first - 0.5] });
  if (isTaken) splitThere();
  else expect(splitThere).toThrow(/the piece from/);
});

test("a run whose f jumps at the very end is told to move the end", async () => {
  const { warnings } = await runFormula("x > -1 ? 1 : 0", 0, { budget: 1000 });
  expect(warnings[0].message).toMatch(/near x = -1\b.* move that end/);
});

test("an x is quoted as 0 only where its domain holds 0", () =>
  expect([quote(0.001, [0.001, 1000]), quote(0.001, [-1, 1000])]).toEqual(["0.001", "0"]));
