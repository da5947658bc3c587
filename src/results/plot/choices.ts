import { valueAt } from "../../math/chebyshev/series.ts";
import { drawAxes, frameFor } from "./axes.ts";
import { COLOURS } from "./curve.ts";
import { axisLabel, type Quantity } from "./quantities.ts";
import { type Drawing, drawHeading, element } from "./svg.ts";

interface AlongChoices {
  heading: string;
  x: Quantity & { choices: string[] };
  y: Quantity;
  /** Of the series in the index of the choice, which means nothing between two of them. */
  coefficients: number[];
  errorBound: number;
  /** The index of a goal's answer. */
  best?: number;
}

/** A dot for each choice, on a bar that holds f. `room` has more p for the frame to hold. */
export function drawChoices(
  { heading, x, y, coefficients, errorBound, best }: AlongChoices,
  room: number[] = [],
): Drawing {
  const last = x.choices.length - 1;
  const values = valuesAtChoices(coefficients, x.choices);
  const ends = values.flatMap((value) => [value - errorBound, value + errorBound]);
  const frame = frameFor([x, y], [-0.5, last + 0.5], [...ends, ...room]);
  const marks = values.flatMap((value, index) => {
    const across = frame.x.place(index);
    const [y1, cy, y2] = [-1, 0, 1].map((side) => frame.y.place(value + side * errorBound));
    return [
      element("line", { class: "band", x1: across, x2: across, y1, y2, stroke: COLOURS.band, "stroke-width": 10 }),
      element("circle", {
        class: "choice",
        cx: across,
        cy,
        r: 5,
        fill: index === best ? COLOURS.found : COLOURS.curve,
      }),
    ];
  });
  return {
    heading,
    parts: [drawHeading(heading, frame.x.pixels[0]), ...drawAxes(frame, x.name, axisLabel(y)), ...marks],
  };
}

export function valuesAtChoices(coefficients: number[], choices: readonly string[]): number[] {
  const series = { coefficients: Float64Array.from(coefficients), domain: [0, choices.length - 1] as const };
  return choices.map((_, index) => valueAt(series, index));
}
