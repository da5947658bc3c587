import type { FailureCode } from "../../../failure.ts";
import { count } from "../../../results/wording.ts";
import { MIN_BUDGET } from "../../../sampling/options.ts";
import type { Job } from "../../api/types.ts";
import { byId } from "../../dom.ts";
import { countIn, numberIn, objectIn, setValues } from "../../form/controls.ts";
import { button } from "../../form/fields.ts";
import { fillForm } from "../../form/fill-form.ts";
import { GoalFields } from "../../form/goal-fields.ts";
import { focusOn } from "../../form/messages.ts";
import { failureNotice, fieldToMend } from "../notices.ts";

/** Four times the samples halve the noise in a result. */
const REFINEMENT = 4;
const MORE_PATIENCE = 4;

interface Remedy {
  /** The offer to run anew with another request. */
  change?: string;
  /** When a resume can work. There is none where it would replay the same samples to the same end. */
  resume?: string;
}

const REMEDIES: Partial<Record<FailureCode, Remedy>> = {
  "oracle-undefined": { change: "Change the domain" },
  "invalid-request": { change: "Correct the request" },
  "too-large": { change: "Change the request" },
  "oracle-forbidden": { change: "Change the URL", resume: "Resume only once the service allows this URL." },
  "oracle-failed": { change: "Change the request", resume: "Resume once the oracle or its options are mended." },
  "oracle-timeout": { resume: "These options give each call longer." },
  "storage-failed": { resume: "Resume once the service has room." },
};
/** The fault was the service's, and may have passed. */
const TRY_AGAIN: Remedy = { resume: "" };

const goalFields = new GoalFields("new goal");
/** The shown job's goal. Its output and limits have no field here, and go on as they are. */
let earlierGoal: Job["request"]["goal"];

/** Offers what can work after a job's end: to go on as it was asked, to refine it, or to run anew with a change. */
export function offerToGoOn(job: Job, successor: Job | undefined): void {
  const { error } = job;
  const { change, resume } = (error && REMEDIES[error.code]) ?? TRY_AGAIN;
  if (resume !== undefined && !successor) offerResume(job, resume);
  if (!error) return;
  const notice = byId("notices").appendChild(failureNotice(error));
  const mend = (): void => {
    fillForm(job);
    const field = fieldToMend(error);
    if (field) focusOn(field);
  };
  if (change) notice.append(button("", change, mend));
}

/** The form as the body of a resume. */
export function readChanges(): object {
  return {
    budget: countIn("new-budget", "/budget"),
    tolerance: numberIn("new-tolerance", "/tolerance"),
    goal: readGoal(),
    oracle: objectIn("new-options", "/oracle/options"),
  };
}

function readGoal(): object | null {
  const goal = goalFields.read();
  if (!goal) return null;
  const isLimited = goal.type !== "crossing" && earlierGoal?.type !== "crossing";
  return { ...(isLimited && earlierGoal), ...goal, output: earlierGoal?.output };
}

function offerResume({ request, progress: { samplesUsed }, result, error }: Job, advice: string): void {
  const { oracle, budget, tolerance, goal } = request;
  const asItIs = !result && samplesUsed >= MIN_BUDGET ? `: with ${count(samplesUsed)}, it only fits those` : "";
  // A tolerance that was met would end the next job at once.
  const tighten = (value: number): number =>
    result?.stoppedBy === "tolerance" ? value / Math.sqrt(REFINEMENT) : value;
  const distances = goal?.tolerance === undefined ? undefined : [goal.tolerance].flat().map(tighten);
  const timeoutMs = oracle.type === "http" && error?.code === "oracle-timeout" && MORE_PATIENCE * oracle.timeoutMs;
  setValues({
    "new-budget": count(result ? REFINEMENT * budget : budget),
    "new-tolerance": typeof tolerance === "number" ? tighten(tolerance) : undefined,
    "new-options": timeoutMs ? JSON.stringify({ timeoutMs }) : "",
  });
  earlierGoal = goal;
  goalFields.fill(goal && { ...goal, tolerance: distances });
  byId("new-options-field").hidden = !(oracle.type === "http" && error);
  byId("resume").textContent = result ? "Refine" : "Resume";
  byId("refine-hint").textContent = `${advice} The budget includes the samples so far${asItIs}.`;
  byId("going-on").hidden = false;
}
