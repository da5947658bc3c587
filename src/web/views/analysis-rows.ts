import type { Domain } from "../../math/chebyshev/domain.ts";
import { clenshaw } from "../../math/chebyshev/series.ts";
import { LINKS } from "../../math/link.ts";
import type { Analysis } from "../../results/analyze.ts";
import { quantitiesOf } from "../../results/plot/quantities.ts";
import { count } from "../../results/wording.ts";
import type { Break } from "../../space/breaks.ts";
import { capitalised, counted, extent, figure, figureTo, interval, reading } from "../format.ts";
import type { ShownCurve } from "../plots/shown.ts";

/** Near a pole p swings thousands of times. */
const MOST = { crossings: 50, extrema: 30, stretches: 3 };

type Row = [heading: string, x: string, value: string, within: string];

/** Writes x and y to the digits that the bound allows. */
interface Digits {
  place(x: number): string;
  value(y: number): string;
  within(stretches?: Domain[]): string;
  integral: string;
}

/** The table of a curve's analysis, and a line that counts what it lists and what it leaves out. */
export function tabulateAnalysis(analysis: Analysis, level: number, of: ShownCurve): { rows: Row[]; tally: string } {
  const { minimum, maximum, extrema, intervals } = analysis;
  const digits = digitsFor(analysis, of);
  const { place, value, within } = digits;
  const isCertain = (at: number): boolean | undefined => extrema.find(({ x }) => x === at)?.certain;
  const name = level === 0 ? "root" : "crossing";
  const crossings = crossingRows(analysis, level, name, of, digits);
  const possible = crossings.filter(([, x]) => x === "").length;
  const local = extrema.filter(({ x }) => x !== minimum.x && x !== maximum.x);
  const listed = local
    .toSorted((one, other) => Number(other.certain ?? false) - Number(one.certain ?? false))
    .slice(0, MOST.extrema)
    .sort((one, other) => one.x - other.x);
  const breaks = "breaks" in of ? of.breaks.filter(isFound) : [];

  const rows: Row[] = [
    [marked("Maximum", isCertain(maximum.x)), place(maximum.x), value(maximum.y), within(intervals?.maximum)],
    [marked("Minimum", isCertain(minimum.x)), place(minimum.x), value(minimum.y), within(intervals?.minimum)],
    ...crossings.slice(0, MOST.crossings),
    ...(crossings.length === 0 ? [[`No ${name}`, "", figure(level, 15), ""] satisfies Row] : []),
    ["Integral", "", digits.integral, ""],
    ...breaks.map(({ x, kind, interval: ends }): Row => [capitalised(kind), place(x), "", within([ends])]),
    ...listed.map(({ x, y, kind, certain }): Row => [marked(`Local ${kind}`, certain), place(x), value(y), ""]),
  ];
  const cut = (total: number, most: number): string => (total > most ? ` (only ${most} are listed)` : "");
  const met = crossings.length - possible;
  const more = analysis.roots.length > met ? `, where p itself has ${count(analysis.roots.length)}` : "";
  const counts = [
    `${counted(met, name)}${possible > 0 ? ` and ${count(possible)} possible` : ""}${more}${cut(crossings.length, MOST.crossings)}`,
    local.length > 0 &&
      `${counted(local.length, "other local extremum", "other local extrema")}${cut(local.length, MOST.extrema)}`,
  ];
  return { rows, tally: counts.filter(Boolean).join("; ") };
}

/** Whether a break is a feature of f, and not one that was given or made for the fit's sake. */
export function isFound({ kind }: Break): boolean {
  return kind === "jump" || kind === "kink";
}

/** A row for each stretch in which f may meet the level, as a goal's answer has, however often p does so there. */
function crossingRows(
  { roots, intervals }: Analysis,
  level: number,
  name: string,
  of: ShownCurve,
  { place, within }: Digits,
): Row[] {
  const height = figure(level, 15);
  const leaps = leapsOver(level, of);
  return (intervals?.roots ?? []).map((stretch): Row => {
    const isInside = (x: number): boolean => stretch[0] <= x && x <= stretch[1];
    const [own, leap] = [roots.filter(isInside), leaps.find(isInside)];
    const row = (heading: string, x: string): Row => [heading, x, height, within([stretch])];
    if (own.length > 1)
      return row(
        `${count(own.length)} ${name}s of p, not told apart`,
        `${place(own[0])} to ${place(own[own.length - 1])}`,
      );
    if (own.length === 1) return row(capitalised(name), place(own[0]));
    return leap === undefined ? row(`Possible ${name}`, "") : row("Crossing, by a jump", place(leap));
  });
}

/** The breaks at which p passes the level without taking it. */
function leapsOver(level: number, of: ShownCurve): number[] {
  if (!("pieces" in of)) return [];
  const { fromScale } = LINKS[of.yScale ?? "linear"];
  const isAbove = (piece: number, t: number): boolean =>
    fromScale(clenshaw(Float64Array.from(of.pieces[piece].coefficients), t)) > level;
  return of.breaks.filter((_, i) => isAbove(i, 1) !== isAbove(i + 1, -1)).map(({ x }) => x);
}

/** Digits far below the bound would claim an accuracy that is not there. */
function digitsFor({ minimum, maximum, integral }: Analysis, of: ShownCurve): Digits {
  const {
    xs: [across],
    y: up,
  } = quantitiesOf(of);
  const onScale = extent(up, [minimum.y, maximum.y]) || Math.abs(LINKS[up.scale].toScale(maximum.y));
  const span = onScale > 0 && Number.isFinite(onScale) ? onScale : 1;
  const fineness = Math.min(Math.max(of.errorBound / span / 10, 1e-9), 1e-3);
  const resolution = extent(across, of.domain) * fineness * (across.isDate ? 10 : 1);
  const area = up.scale === "linear" ? (of.domain[1] - of.domain[0]) * span : integral;
  return {
    place: (x) => reading(across, x, resolution),
    value: (y) => reading(up, y, span * fineness),
    within(stretches = []) {
      const listed = stretches.slice(0, MOST.stretches).map((stretch) => interval(stretch, resolution, across));
      const more = stretches.length - listed.length;
      return [...listed, ...(more > 0 ? [`${count(more)} more`] : [])].join(" or ");
    },
    integral: figureTo(integral, area * fineness),
  };
}

/** An optimum at an end of the domain is no local extremum, and has no mark. */
function marked(heading: string, certain: boolean | undefined): string {
  return certain === undefined ? heading : `${heading} (${certain ? "certain" : "may be noise"})`;
}
