import { count } from "../../../results/wording.ts";
import { callForJson, callForText, Refusal } from "../../api/client.ts";
import type { Job, TellReply } from "../../api/types.ts";
import { byId } from "../../dom.ts";
import { contentsOf, control, textIn } from "../../form/controls.ts";
import { download } from "../export/take-away.ts";
import { shortId } from "../jobs/describe-oracle.ts";

/* A round as a file, for a spreadsheet. */

const MOST_ERRORS = 3;

/** Asked for as a table and without a count, a round has every row that is not told, whoever holds a lease on it. */
export async function downloadRound(id: string): Promise<void> {
  const table = await callForText(`jobs/${id}/ask`, { body: {}, headers: { accept: "text/csv" } });
  // The ask may have waited for a new round, or for the job's end.
  const { round } = await callForJson<Job>(`jobs/${id}`);
  if (round) download(`${shortId(id)}-round-${round.number}.csv`, table);
}

/** Nothing aborts this: the samples are paid for, whatever the user looks at next. */
export async function tellFile(id: string, file: File, replace: boolean): Promise<TellReply> {
  const query = new URLSearchParams(textIn("filled-options"));
  if (replace) query.set("replace", "true");
  // A browser says nothing when the file that it has is chosen again.
  const body = await contentsOf(file).finally(() => Object.assign(control("filled"), { value: "" }));
  return callForJson<TellReply>(`jobs/${id}/tell?${query}`, { body }).catch((error) => {
    throw error instanceof Refusal ? abridged(error) : error;
  });
}

export function showTold(name: string, news: number, { failed, warnings = [] }: TellReply, replace: boolean): void {
  const took = `Took ${count(news)} new ${news === 1 ? "row" : "rows"} from ${name}.`;
  const sentences = [
    news > 0 ? took : `${name} has no new y.`,
    replace && "Its values replace those saved before.",
    failed > 0 && `${count(failed)} of its rows ${failed === 1 ? "is a failed run" : "are failed runs"}.`,
    ...warnings.map(({ code, message }) => code === "other-settings" && message),
  ];
  byId("told").className = news > 0 || replace ? "succeeded" : "warning";
  byId("told").textContent = sentences.filter(Boolean).join(" ");
}

/** A table of another job is wrong in every row. */
function abridged({ problem }: Refusal): Refusal {
  if (!problem.errors) return new Refusal(problem);
  const more = problem.errors.length > MOST_ERRORS ? "More rows are refused. " : "";
  const outcome = { pointer: "", detail: `${more}Nothing of this table was taken, and nothing earlier is lost.` };
  return new Refusal({ ...problem, errors: [...problem.errors.slice(0, MOST_ERRORS), outcome] });
}
