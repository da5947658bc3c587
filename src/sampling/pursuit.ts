import { boundedField, type Field } from "../models/field.ts";
import type { Fit } from "../models/model.ts";
import type { Goal } from "../results/found.ts";
import { joinPlans, type Plan } from "../samples/samples.ts";
import { type Aim, aimAt, objectiveOf } from "./goals/aim.ts";
import { planByKnowledge } from "./goals/knowledge/knowledge-gradient.ts";
import { Failures, type Limits, limitOf } from "./goals/limits.ts";
import type { Run } from "./policy.ts";

/** A run's goal, which is for one of its outputs and may be constrained by others. */
export class Pursuit {
  /** The output that it is for. */
  readonly lead: number;
  /** That one, and those of the constraints. */
  readonly involved: number[];
  private readonly goal: Goal;
  private readonly runs: readonly Run[];

  static of(runs: readonly Run[]): Pursuit | undefined {
    const goal = runs.find(({ options }) => options.goal)?.options.goal;
    return goal && new Pursuit(goal, runs);
  }

  private constructor(goal: Goal, runs: readonly Run[]) {
    this.goal = goal;
    this.runs = runs;
    this.lead = runs.findIndex(({ options }) => options.goal);
    const limited = (goal.constraints ?? []).map(({ output }) =>
      runs.findIndex(({ options }) => options.output === output),
    );
    this.involved = [this.lead, ...limited];
  }

  /** The answer at each chance. Of fits without noise only the bounds are known. */
  aimBy(fits: readonly Fit[], areExact = false): (chance: number) => Aim {
    const own = this.involved.map((k) => fits[k].field());
    return (chance) => {
      const fields = own.map((field, i) =>
        areExact ? boundedField(field, fits[this.involved[i]].errorBound(chance)) : field,
      );
      return aimAt(
        this.goal,
        fields[0],
        this.runs[this.lead].options.yScale,
        chance,
        this.isLimited ? this.limitsOf(fields) : undefined,
      );
    };
  }

  /** A small round. An optimum's needs no answer first, which would cost more than the round. */
  plan(fitOf: (output: number) => Fit, total: number): Plan {
    const { sampler, options } = this.runs[this.lead];
    const fields = this.involved.map((k) => fitOf(k).field());
    if (this.goal.type !== "crossing")
      return planByKnowledge(objectiveOf(this.goal, fields[0]), this.limitsOf(fields), total, sampler);
    const aim = aimAt(this.goal, fields[0], options.yScale, 1 - options.confidence);
    return aim.wantsSamples ? aim.plan(total, sampler) : joinPlans([]);
  }

  get isLimited(): boolean {
    return this.involved.length > 1 || this.hasFailures;
  }

  private get hasFailures(): boolean {
    return this.goal.type !== "crossing" && this.involved.some((k) => this.runs[k].sampler.nodes.count.includes(0));
  }

  private limitsOf([, ...fields]: Field[]): Limits {
    const runs = this.involved.map((k) => this.runs[k]);
    const { nodes, labels } = runs[0].sampler;
    return {
      tried: Array.from(nodes.x, (label) => labels.pointOf(label)),
      constraints: (this.goal.constraints ?? []).map((own, i) => limitOf(own, fields[i], runs[i + 1].options.yScale)),
      failures: this.hasFailures ? new Failures(runs.map(({ sampler }) => sampler)) : undefined,
    };
  }
}
