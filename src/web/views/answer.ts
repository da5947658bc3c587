import { describeFound, valueWithin } from "../../results/describe-found.ts";
import type { Constraint, Found } from "../../results/found.ts";
import { element } from "../dom.ts";
import { capitalised, counted, figure } from "../format.ts";
import type { Shown } from "../plots/shown.ts";
import { MOST_VARIABLES } from "../plots/surface/importance.ts";
import { Fold } from "./fold.ts";
import { assuranceOf } from "./headline.ts";

const MOST_FINDINGS = 5;

/** What a goal asked for: each crossing, or each place that may be the optimum. Variables come in the given order. */
export function goalAnswer(of: Shown, order: number[]): HTMLElement[] {
  const { goal, found, limits = [] } = of;
  if (!goal || !found) return [];
  const level = goal.type === "crossing" ? ` ${figure(goal.level, 15)}` : "";
  // The limits' values get lines of their own.
  const bare = found.map(({ outputs: _outputs, ...one }) => one) as typeof found;
  const findings = describeFound({ ...of, found: bare }).map(({ kind, place, value }, rank) => {
    const settings = (found.length > 0 ? order : [0]).map((j) => element("span", "value", typeset(place[j])));
    const y = value ? [element("span", of.yName ? "outcome" : "hint", typeset(value))] : [];
    const outcomes = limits.flatMap((limit) => limitAt(found[rank], limit));
    const parts = [
      element("dt", "", kind === "Crossing" ? `Crossing of${level}` : kind + level),
      element("dd", kind === "Or" ? "rival" : "", ...settings, ...y, ...outcomes),
    ];
    return { parts, settings };
  });
  const [ofFindings, ofVariables] = [new Fold(MOST_FINDINGS), new Fold(MOST_VARIABLES)];
  ofFindings.hide(
    findings.map(({ parts }) => parts),
    goal.type === "crossing" ? "crossings" : "places",
  );
  ofVariables.hide(
    order.map((_, k) => findings.flatMap(({ settings }) => settings[k] ?? [])),
    "settings",
  );
  const [note, isWorrying] = noteOn(of);
  const footer = element(
    "dd",
    "note hint",
    element("span", isWorrying ? "warning" : "", note),
    ofFindings.button,
    ofVariables.button,
  );
  return [
    element(
      "div",
      isInfeasible(of) ? "answer infeasible" : "answer",
      ...findings.flatMap(({ parts }) => parts),
      footer,
    ),
  ];
}

/** With true minus signs, and its interval kept on one line. A hyphen in a choice's name stays one. */
function typeset(text: string): string {
  return text.replace(/(?<=[ (]|\de)-(?=\d)/g, "−").replace(" to ", "\u00a0to\u00a0");
}

/** A constrained output at the answer, and whether it keeps to its limits. That test is one-sided, unlike the interval. */
function limitAt(
  { outputs, certain }: Pick<Found, "outputs" | "certain">,
  { output, min, max }: Constraint,
): HTMLElement[] {
  if (!outputs?.[output]) return [];
  const { y, yInterval } = outputs[output];
  const [low, high] = yInterval;
  const [least, most] = [min ?? -Infinity, max ?? Infinity];
  const verdict =
    certain || (low >= least && high <= most) ? "meets" : high < least || low > most ? "misses" : "may miss";
  const limits = [min !== undefined && `≥\u00a0${figure(min, 15)}`, max !== undefined && `≤\u00a0${figure(max, 15)}`];
  const judged = element(
    "span",
    verdict === "meets" ? "" : "warning",
    `${verdict} the limit ${limits.filter(Boolean).join(" and ")}`,
  );
  return [element("span", "outcome", typeset(`${output} = ${valueWithin(y, yInterval)}, `), judged)];
}

function isInfeasible({ goal, found }: Shown): boolean {
  return goal?.type !== "crossing" && found?.[0]?.certain === false;
}

function noteOn(of: Shown): [text: string, isWorrying: boolean] {
  const { goal, found = [] } = of;
  const [assurance, isUnsure] = assuranceOf(of, "possible-crossing");
  const isCrossing = goal?.type === "crossing";
  if (isInfeasible(of))
    return [`This is the likeliest to meet the limits, but no setting surely does${of.warnings ? "" : " yet"}`, true];
  const intervals = found.length > 1 ? "The intervals in brackets hold together" : "Intervals in brackets";
  const note = isUnsure || found.length === 0 ? capitalised(assurance) : `${intervals}, ${assurance}`;
  if (!isCrossing && found[0]?.certain) return [`${note}. The test of a limit is one-sided`, isUnsure];
  if (!isCrossing || found.length < 2) return [note, isUnsure];
  const sure = found.filter(({ certain }) => certain).length;
  const touches = sure < found.length ? `, and ${found.length - sure} more that may only touch` : "";
  return [`${counted(sure, "crossing")}${touches}. ${note}`, isUnsure];
}
