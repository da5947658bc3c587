import type { Analysis } from "../../answers/analyze.ts";
import { callForJson } from "../api/client.ts";
import type { Approximation } from "../api/types.ts";
import { byId, element, onSubmit } from "../dom.ts";
import { numberIn } from "../form/controls.ts";
import { clearMessages } from "../form/messages.ts";
import { figure, figureTo, interval } from "../format.ts";
import { Latest } from "../latest.ts";
import { reportFailure } from "./notices.ts";

const form = byId("level-form");
const latest = new Latest();
let refresh = (): void => {};

onSubmit(form, () => refresh());

/** Shows roots and extrema, and again whenever the level changes. */
export function showAnalysis(approximation: Approximation, shown: AbortSignal): void {
  refresh = (): void => {
    const signal = AbortSignal.any([shown, latest.start()]);
    clearMessages(form);
    byId("analysis").replaceChildren();
    reportFailure(analyse(approximation, signal), signal, form);
  };
  refresh();
}

async function analyse({ coefficients, domain, errorBound }: Approximation, signal: AbortSignal): Promise<void> {
  const level = numberIn("level", "/level") ?? 0;
  const body = { coefficients, domain, errorBound, level };
  const { roots, minimum, maximum, extrema, integral, intervals } = await callForJson<Analysis>("analyze", {
    body,
    signal,
  });

  const width = domain[1] - domain[0];
  const place = (x: number): string => figureTo(x, width * 1e-4);
  // Digits far below the bound would claim an accuracy that is not there.
  const value = (y: number, bound = errorBound): string => figureTo(y, Math.max(bound / 10, Math.abs(y) * 1e-9));
  const within = (stretches: [number, number][] = []): string =>
    stretches.map((stretch) => interval(stretch, width * 1e-3)).join(" or ");
  const holds = ([from, to]: [number, number], x: number): boolean => from <= x && x <= to;
  const crossings = intervals?.roots ?? [];
  const name = level === 0 ? "Root" : "Crossing";
  const height = figure(level, 15);

  const rows = [
    ["Maximum", place(maximum.x), value(maximum.y), within(intervals?.maximum)],
    ["Minimum", place(minimum.x), value(minimum.y), within(intervals?.minimum)],
    ...roots.map((x) => [name, place(x), height, within(crossings.filter((stretch) => holds(stretch, x)))]),
    ...crossings
      .filter((stretch) => !roots.some((x) => holds(stretch, x)))
      .map((stretch) => [`Possible ${name.toLowerCase()}`, "", height, within([stretch])]),
    ...(crossings.length + roots.length === 0 ? [[`No ${name.toLowerCase()}`, "", height, ""]] : []),
    ["Integral", "", value(integral, errorBound * width), ""],
    ...extrema
      .filter(({ x }) => x !== minimum.x && x !== maximum.x)
      .map(({ x, y, kind }) => [`Local ${kind}`, place(x), value(y), ""]),
  ];
  for (const [heading, ...cells] of rows)
    byId("analysis").append(
      element("tr", "", element("th", "", heading), ...cells.map((text) => element("td", "", text))),
    );
}
