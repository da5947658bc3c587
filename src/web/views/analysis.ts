import type { Analysis } from "../../results/analyze.ts";
import { callForJson } from "../api/client.ts";
import { byId, onSubmit, tableRow } from "../dom.ts";
import { numberIn, setValues } from "../form/controls.ts";
import { clearMessages } from "../form/messages.ts";
import { Latest } from "../latest.ts";
import { seriesOf } from "../plots/forms.ts";
import type { ShownCurve } from "../plots/shown.ts";
import { tabulateAnalysis } from "./analysis-rows.ts";
import { reportFailure } from "./notices.ts";

const form = byId("level-form");
const latest = new Latest();
let refresh = (): void => {};
/** A goal sets the level only once, so that a job's next estimate does not undo what the user types. */
let hasGoalsLevel = false;

onSubmit(form, () => refresh());

/** Shows roots and extrema, and again whenever the level changes. */
export function showAnalysis(approximation: ShownCurve, shown: AbortSignal): void {
  if (!hasGoalsLevel && approximation.goal?.type === "crossing") {
    setValues({ level: approximation.goal.level });
    hasGoalsLevel = true;
  }
  refresh = (): void => {
    const signal = AbortSignal.any([shown, latest.start()]);
    clearMessages(form);
    for (const id of ["analysis", "tally"]) byId(id).replaceChildren();
    reportFailure(analyse(approximation, signal), signal, form);
  };
  refresh();
}

export function awaitNewGoal(): void {
  hasGoalsLevel = false;
}

async function analyse(approximation: ShownCurve, signal: AbortSignal): Promise<void> {
  const { errorBound, band } = approximation;
  const level = numberIn("level", "/level") ?? 0;
  const analysis = await callForJson<Analysis>("analyze", {
    body: { ...seriesOf(approximation), errorBound, band, level },
    signal,
  });
  const { rows, tally } = tabulateAnalysis(analysis, level, approximation);
  byId("analysis").append(...rows.map(tableRow));
  byId("tally").textContent = tally;
}
