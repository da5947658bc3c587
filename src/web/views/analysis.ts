import type { Domain } from "../../math/chebyshev/domain.ts";
import { LINKS } from "../../math/link.ts";
import type { Analysis } from "../../results/analyze.ts";
import { quantitiesOf } from "../../results/plot/quantities.ts";
import { callForJson } from "../api/client.ts";
import type { Approximation } from "../api/types.ts";
import { byId, onSubmit, tableRow } from "../dom.ts";
import { numberIn, setValues } from "../form/controls.ts";
import { clearMessages } from "../form/messages.ts";
import { capitalised, extent, figure, figureTo, interval, reading } from "../format.ts";
import { Latest } from "../latest.ts";
import { seriesOf } from "../plots/forms.ts";
import { reportFailure } from "./notices.ts";

const form = byId("level-form");
const latest = new Latest();
let refresh = (): void => {};
let analysed: AbortSignal | undefined;

onSubmit(form, () => refresh());

/** Shows roots and extrema, and again whenever the level changes. */
export function showAnalysis(approximation: Approximation, shown: AbortSignal): void {
  // Only for a job's first estimate, so that the next does not undo what the user types.
  if (shown !== analysed && approximation.goal?.type === "crossing") setValues({ level: approximation.goal.level });
  analysed = shown;
  refresh = (): void => {
    const signal = AbortSignal.any([shown, latest.start()]);
    clearMessages(form);
    byId("analysis").replaceChildren();
    reportFailure(analyse(approximation, signal), signal, form);
  };
  refresh();
}

async function analyse(approximation: Approximation, signal: AbortSignal): Promise<void> {
  const { errorBound, band } = approximation;
  const level = numberIn("level", "/level") ?? 0;
  const analysis = await callForJson<Analysis>("analyze", {
    body: { ...seriesOf(approximation), errorBound, band, level },
    signal,
  });
  byId("analysis").append(...rowsOf(analysis, level, approximation).map(tableRow));
}

function rowsOf(analysis: Analysis, level: number, of: Approximation): string[][] {
  const { roots, minimum, maximum, extrema, integral, intervals } = analysis;
  const {
    xs: [across],
    y: up,
  } = quantitiesOf(of);
  // Digits far below the bound would claim an accuracy that is not there.
  const onScale = extent(up, [minimum.y, maximum.y]) || Math.abs(LINKS[up.scale].toScale(maximum.y));
  const span = onScale > 0 && Number.isFinite(onScale) ? onScale : 1;
  const fineness = Math.min(Math.max(of.errorBound / span / 10, 1e-9), 1e-3);
  const resolution = extent(across, of.domain) * fineness * (across.isDate ? 10 : 1);
  const place = (x: number): string => reading(across, x, resolution);
  const value = (y: number): string => reading(up, y, span * fineness);
  const within = (stretches: Domain[] = []): string =>
    stretches.map((stretch) => interval(stretch, resolution, across)).join(" or ");
  const area = up.scale === "linear" ? (of.domain[1] - of.domain[0]) * span : integral;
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
    ["Integral", "", figureTo(integral, area * fineness), ""],
    ...extrema
      .filter(({ x }) => x !== minimum.x && x !== maximum.x)
      .map(({ x, y, kind, certain }) => [marked(`Local ${kind}`, certain), place(x), value(y), ""]),
  ];
}

/** An optimum at an end of the domain is no local extremum, and has no mark. */
function marked(heading: string, certain: boolean | undefined): string {
  return certain === undefined ? heading : `${heading} (${certain ? "certain" : "may be noise"})`;
}
