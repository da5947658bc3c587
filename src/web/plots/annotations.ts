import { LINKS } from "../../math/link.ts";
import type { Found, Goal } from "../../results/found.ts";
import type { Quantity } from "../../results/plot/quantities.ts";
import type { Break } from "../../space/breaks.ts";
import { paintRing, paintRules, paintStrips } from "./marks.ts";
import type { Layer, Range, Values } from "./spec.ts";

/* Layers that mark places along x: where pieces meet, where a goal's answer lies, and where its limits are missed. */

export const MISSED_LIMIT = "limit missed";

function onScale({ scale }: Quantity, [from, to]: Range): Range {
  return [LINKS[scale].toScale(from), LINKS[scale].toScale(to)];
}

export function strips(label: string, ink: Layer["ink"], stretches: Range[]): Layer[] {
  const paint: Layer["paint"] = (canvas) => paintStrips(canvas, stretches);
  return stretches.length > 0 ? [{ label, mark: "strips", ink, rows: [], paint }] : [];
}

export function rules(label: string, ink: Layer["ink"], xs: number[], ys: number[] = []): Layer[] {
  const paint: Layer["paint"] = (canvas) => paintRules(canvas, xs, ys);
  return xs.length + ys.length > 0 ? [{ label, mark: xs.length > 0 ? "rules" : "dashes", ink, rows: [], paint }] : [];
}

export function breakLayers(breaks: Break[], across: Quantity): Layer[] {
  const jumps = breaks.filter(({ kind }) => kind === "jump").map(({ interval }) => onScale(across, interval));
  const others = breaks.filter(({ kind }) => kind !== "jump").map(({ x }) => LINKS[across.scale].toScale(x));
  return [...strips("jump", "samples", jumps), ...rules("break", "samples", others)];
}

export function intervalLayers(found: Found[], across: Quantity, label: string): Layer[] {
  const stretches = found.map(({ interval }) => onScale(across, interval));
  return strips(label, "found", stretches);
}

/** The level that was sought, and a ring on each answer. */
export function answerLayers(goal: Goal | undefined, found: Found[], across: Quantity, up: Quantity): Layer[] {
  if (!goal) return [];
  const paint: Layer["paint"] = (canvas) => {
    for (const { x, y } of found) {
      const at = LINKS[across.scale].toScale(x);
      const share = (canvas.across(at) - canvas.box.left) / canvas.box.width;
      // Zooming may leave it out of view.
      if (share > -0.01 && share < 1.01) paintRing(canvas, at, LINKS[up.scale].toScale(y));
    }
  };
  const rings: Layer[] = found.length > 0 ? [{ label: goal.type, mark: "rings", ink: "found", rows: [], paint }] : [];
  return [...rules("level", "found", [], levelOf(goal, up)), ...rings];
}

/** A crossing's level on the scale of y, if it has a place there. */
export function levelOf(goal: Goal | undefined, up: Quantity): number[] {
  return goal?.type === "crossing" ? [LINKS[up.scale].toScale(goal.level)].filter(Number.isFinite) : [];
}

/** The stretches of an axis in which a test holds. Each place stands for all that is nearest to it. */
export function stretchesWhere(places: number[], holds: (i: number) => boolean, [first, last]: Range): Range[] {
  const edge = (i: number): number => (i === 0 ? first : i === places.length ? last : (places[i - 1] + places[i]) / 2);
  const stretches: Range[] = [];
  for (let i = 0; i < places.length; i++) {
    if (!holds(i)) continue;
    if (i > 0 && holds(i - 1)) stretches[stretches.length - 1][1] = edge(i + 1);
    else stretches.push([edge(i), edge(i + 1)]);
  }
  return stretches;
}

/** A constrained output's p at each place of an axis, and the values that its limit allows. */
export interface Limited {
  values: Values;
  allowed: Range;
}

/** Shades the places at which any limit is missed, and rules those limits that are on the plotted output. */
export function limitLayers(places: number[], limited: Limited[], own: number[], ends: Range): Layer[] {
  const isMissed = (i: number): boolean =>
    limited.some(({ values: { [i]: y }, allowed: [low, high] }) => y !== null && (y < low || y > high));
  return [
    ...strips(MISSED_LIMIT, "missed", stretchesWhere(places, isMissed, ends)),
    ...rules("limit", "error", [], own),
  ];
}
