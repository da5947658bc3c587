import type { Domain } from "../../math/chebyshev/domain.ts";
import type { Analysis } from "../../results/analyze.ts";
import { callForJson } from "../api/client.ts";
import type { Approximation } from "../api/types.ts";
import { byId, element, onSubmit } from "../dom.ts";
import { numberIn } from "../form/controls.ts";
import { clearMessages } from "../form/messages.ts";
import { capitalised, figure, figureTo, interval } from "../format.ts";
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

async function analyse(approximation: Approximation, signal: AbortSignal): Promise<void> {
  const { coefficients, domain, errorBound, band } = approximation;
  const level = numberIn("level", "/level") ?? 0;
  const analysis = await callForJson<Analysis>("analyze", {
    body: { coefficients, domain, errorBound, band, level },
    signal,
  });
  for (const [heading, ...cells] of rowsOf(analysis, level, approximation))
    byId("analysis").append(
      element("tr", "", element("th", "", heading), ...cells.map((text) => element("td", "", text))),
    );
}

function rowsOf(analysis: Analysis, level: number, { domain: [a, b], errorBound }: Approximation): string[][] {
  const { roots, minimum, maximum, extrema, integral, intervals } = analysis;
  // Digits far below the bound would claim an accuracy that is not there.
  const span = maximum.y - minimum.y || Math.abs(maximum.y) || 1;
  const fineness = Math.min(Math.max(errorBound / span / 10, 1e-9), 1e-3);
  const place = (x: number): string => figureTo(x, (b - a) * fineness);
  const value = (y: number): string => figureTo(y, span * fineness);
  const within = (stretches: Domain[] = []): string =>
    stretches.map((stretch) => interval(stretch, (b - a) * fineness)).join(" or ");
  const holds = ([from, to]: Domain, x: number): boolean => from <= x && x <= to;
  const isCertain = (at: number): boolean | undefined => extrema.find(({ x }) => x === at)?.certain;
  const crossings = intervals?.roots ?? [];
  const name = level === 0 ? "root" : "crossing";
  const height = figure(level, 15);

  return [
    [marked("Maximum", isCertain(maximum.x)), place(maximum.x), value(maximum.y), within(intervals?.maximum)],
    [marked("Minimum", isCertain(minimum.x)), place(minimum.x), value(minimum.y), within(intervals?.minimum)],
    ...roots.map((x) => [capitalised(name), place(x), height, within(crossings.filter((one) => holds(one, x)))]),
    ...crossings
      .filter((stretch) => !roots.some((x) => holds(stretch, x)))
      .map((stretch) => [`Possible ${name}`, "", height, within([stretch])]),
    ...(crossings.length === 0 ? [[`No ${name}`, "", height, ""]] : []),
    ["Integral", "", figureTo(integral, (b - a) * span * fineness), ""],
    ...extrema
      .filter(({ x }) => x !== minimum.x && x !== maximum.x)
      .map(({ x, y, kind, certain }) => [marked(`Local ${kind}`, certain), place(x), value(y), ""]),
  ];
}

/** An optimum at an end of the domain is no local extremum, and has no mark. */
function marked(heading: string, certain: boolean | undefined): string {
  return certain === undefined ? heading : `${heading} (${certain ? "certain" : "may be noise"})`;
}
