import type { z } from "zod";
import type { Measured } from "../../results/plot/quantities.ts";
import type { RunResult } from "../../results/result.ts";
import type { AnyForm, Estimate, SurfaceEstimate } from "../../results/types.ts";
import type { Rows } from "../../runs/ask-tell/rows.ts";
import type { TellReport } from "../../runs/ask-tell/told-warnings.ts";
import type { ResolvedRequest, requestSchema } from "../../runs/request/request.ts";
import type { progressSchema, summarySchema } from "../../service/http/job-view.ts";
import type { problemSchema } from "../../service/http/problems.ts";
import type { Variable } from "../../space/variable.ts";

export type Request = z.input<typeof requestSchema>;
export type Oracle = Request["oracle"];
export type Problem = Pick<z.output<typeof problemSchema>, "code" | "detail" | "errors">;
export type Progress = z.output<typeof progressSchema>;
export type Job = Omit<z.output<typeof summarySchema>, "request"> & {
  request: ResolvedRequest & { variables?: Variable[] };
  result?: JobApproximation;
};

export type { Rows };
export type Row = Rows["rows"][number];
export type TellReply = Omit<Progress, "id"> & TellReport;

type Outcome = Partial<Pick<RunResult, "seed" | "stoppedBy" | "warnings" | "band" | "trueError" | "id">> &
  Pick<Measured, "columns" | "dateColumns"> & { method?: string };

/** Whatever can be shown: a job's estimate so far, a result, or a fit. */
export type AnyApproximation = Approximation | SurfaceApproximation;
export type JobApproximation = AnyApproximation | ({ outputs: Record<string, AnyApproximation> } & Outcome);
export type Approximation = Estimate<AnyForm> & Outcome;
export type SurfaceApproximation = SurfaceEstimate & Outcome;
