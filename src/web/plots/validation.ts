import { LINKS } from "../../math/link.ts";
import { quantitiesOf } from "../../results/plot/quantities.ts";
import { count } from "../../results/wording.ts";
import { padded } from "./axes.ts";
import { extremesOf, paintDots } from "./marks.ts";
import type { Shown } from "./shown.ts";
import type { Canvas, ChartSpec } from "./spec.ts";

/** Each node's mean, against what the other nodes predict there. A mean that is off the scale is left out. */
export function validationSpec(of: Shown): ChartSpec | undefined {
  const { nodes, validation } = of;
  const { y } = quantitiesOf(of);
  const pairs = (nodes?.mean ?? [])
    .map((mean, i) => [mean, validation?.predicted?.[i] ?? Number.NaN].map(LINKS[y.scale].toScale))
    .filter((pair) => pair.every(Number.isFinite));
  if (pairs.length === 0) return undefined;
  const [low, high] = extremesOf(pairs);
  const ends = padded([low, high]);
  const diagonal = ({ pen, across, up }: Canvas): void => {
    pen.beginPath();
    for (const end of ends) pen.lineTo(across(end), up(end));
    pen.stroke();
  };
  const radius = pairs.length > 300 ? 1.5 : 2.5;
  const dots = pairs.map(([x, predicted]) => ({ x, y: predicted, radius }));
  return {
    title: "Predicted against observed",
    across: { ...y, name: `observed ${y.name}` },
    up: { ...y, name: `predicted ${y.name}` },
    x: ends,
    yEnds: ends,
    layers: [
      { label: "equal", mark: "line", ink: "muted", rows: [], paint: diagonal },
      { label: "nodes", mark: "dots", ink: "accent", rows: [], paint: (canvas) => paintDots(canvas, dots, 0.7) },
    ],
    summary: `${count(pairs.length)} nodes, each predicted from the others`,
  };
}
