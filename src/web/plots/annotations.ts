import { LINKS } from "../../math/link.ts";
import type { Found, Goal } from "../../results/found.ts";
import type { Quantity } from "../../results/plot/quantities.ts";
import type { Break } from "../../space/breaks.ts";
import { paintRing, paintRules, paintStrips } from "./marks.ts";
import type { Layer, Range } from "./spec.ts";

/* Layers that mark places along x: where pieces meet, and where a goal's answer lies. */

function onScale({ scale }: Quantity, [from, to]: Range): Range {
  return [LINKS[scale].toScale(from), LINKS[scale].toScale(to)];
}

function strips(label: string, ink: Layer["ink"], stretches: Range[]): Layer[] {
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
