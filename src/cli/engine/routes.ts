import { Failure } from "../../failure.ts";
import { analyze } from "../../results/analyze.ts";
import { evaluate } from "../../results/evaluate.ts";
import { exportCode } from "../../results/export-code.ts";
import { plot } from "../../results/plot/plot.ts";
import { slice } from "../../results/slice.ts";
import { fit } from "../../runs/fit/fit.ts";
import { EngineJob, requestIn } from "./job.ts";

/** Each validates its own body. */
const ANSWERS: Record<string, (body: never) => object | string> = {
  "/fit": fit,
  "/evaluate": evaluate,
  "/analyze": analyze,
  "/slice": slice,
  "/export": exportCode,
  "/plot": plot,
  "/journal": requestIn,
};

/** What the engine can be asked. It has one job at a time. */
export class Routes {
  private job: EngineJob | undefined;

  async answer(path: string, body: object): Promise<object | string> {
    if (Object.hasOwn(ANSWERS, path)) return ANSWERS[path](body as never);
    if (path === "/approximate") {
      this.job = new EngineJob(body);
      return { id: this.job.id };
    }
    if (this.job && path === "/job") return this.job.ended;
    if (this.job && path === "/job/ask") return this.job.ask();
    if (this.job && path === "/job/tell") return this.job.tell(body);
    throw new Failure("not-found", `The engine has nothing at ${path}.`);
  }

  async close(): Promise<void> {
    await this.job?.stop();
  }
}
