import { scaleLinear, scaleLog } from "d3-scale";
import { LINKS, type YScale } from "../../math/link.ts";
import { dateTicks, isDate } from "./dates.ts";
import type { Quantity } from "./quantities.ts";

/** Beyond these, floating point loses digits: near 0, and in the distance from 1. */
const LEAST_VALUE = 1e-300;
const LEAST_COMPLEMENT = 1e-15;

interface Tick {
  value: number;
  text: string;
}

/** A tick whose place is on its axis's scale. */
export interface PlacedTick {
  at: number;
  text: string;
}

/** About so many ticks, rising, between two ends that are on the quantity's scale. */
export function ticksOn(quantity: Quantity, [from, to]: readonly number[], count: number): PlacedTick[] {
  if (quantity.choices) return quantity.choices.map((text, at) => ({ at, text }));
  const { toScale, fromScale } = LINKS[quantity.scale];
  // An end that has been to its scale and back may just miss its own tick.
  const slack = quantity.scale === "linear" ? 0 : 1e-9 * (to - from);
  const [low, high] = [fromScale(from - slack), fromScale(to + slack)];
  const choose = quantity.isDate && isDate(low) && isDate(high) ? dateTicks : TICKS[quantity.scale];
  return choose(low, high, count)
    .map(({ value, text }) => ({ at: toScale(value), text }))
    .sort((one, other) => one.at - other.at);
}

/** Round values from `low` to `high`, about evenly spread on each scale. */
const TICKS: Record<YScale, (low: number, high: number, count: number) => Tick[]> = {
  linear: evenTicks,
  log: (low, high, count) => (high < 10 * low ? evenTicks(low, high, count) : decades(low, high, count)),
  logit(low, high, count) {
    if (high * (1 - low) < 100 * low * (1 - high)) return evenTicks(low, high, count);
    const complements = decades(Math.max(1 - high, LEAST_COMPLEMENT), Math.min(1 - low, 0.2), count / 2);
    return [
      ...decades(low, Math.min(high, 0.2), count / 2),
      ...(low < 0.5 && high > 0.5 ? [{ value: 0.5, text: "0.5" }] : []),
      ...complements.map(({ value, text }) => ({
        value: 1 - value,
        text: value < 1e-4 ? `1 − ${text}` : `${1 - value}`,
      })),
    ];
  },
};

function evenTicks(low: number, high: number, count: number): Tick[] {
  const scale = scaleLinear([low, high], [0, 1]);
  const size = Math.max(Math.abs(low), Math.abs(high));
  const format = scale.tickFormat(count, size >= 1e-3 && size < 1e7 ? "f" : "~e");
  return scale.ticks(count).map((value) => ({ value, text: value === 0 ? "0" : format(value) }));
}

function decades(low: number, high: number, count: number): Tick[] {
  const from = Math.max(low, LEAST_VALUE);
  if (from >= high) return [];
  const scale = scaleLog([from, high], [0, 1]);
  // d3 gives the ticks that have no room an empty label.
  const label = scale.tickFormat(count, "~e");
  return scale
    .ticks(count)
    .filter((value) => label(value) !== "")
    .map((value) => ({ value, text: value >= 1e-3 && value < 1e5 ? `${Number(value.toPrecision(6))}` : label(value) }));
}
