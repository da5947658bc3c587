import { indexOf, sum } from "../math/statistics/arrays.ts";
import { Random } from "../math/statistics/random.ts";
import { Labels } from "../samples/labels.ts";
import { refuseUndefined } from "../samples/missing.ts";
import { gatherNodes, looksExact, nodesWithValues, repeatsAgree } from "../samples/nodes.ts";
import type { Oracle } from "../samples/oracle.ts";
import { answerFor, forOutput } from "../samples/outputs.ts";
import { type Answer, type Dataset, joinPlans, type Nodes, type Plan } from "../samples/samples.ts";
import { type Space, spaceOf } from "../space/space.ts";
import { interleave } from "./interleave.ts";
import type { Options } from "./options.ts";
import { topUp } from "./top-up.ts";

/** Apart from the streams that oracles draw from. */
const ORDER_STREAM = 1;

/** What the samplers of a run's outputs have in common. */
interface Shared {
  labels: Labels;
  oracle: Oracle;
  random: Random;
  roundsLeft: number;
  samplers: Sampler[];
}

/** A sampler for each output. Whichever takes a sample, each gets its own output's value. */
export function samplersFor(each: readonly Options[], oracle: Oracle): Sampler[] {
  const [{ seed, start, inherited = [], mostRounds = Infinity }] = each;
  const labels = new Labels(spaceOf(each[0]));
  const answers = [...(start ? [start] : []), ...inherited].map(({ plan, moments }) => ({
    plan: { ...plan, x: labels.ofAll(plan.x) },
    moments,
  }));
  const shared: Shared = {
    labels,
    oracle,
    random: new Random(seed, ORDER_STREAM),
    roundsLeft: mostRounds,
    samplers: [],
  };
  shared.samplers = each.map(
    (options, output) =>
      new Sampler(
        options,
        shared,
        answers.map((own) => answerFor(output, own)),
      ),
  );
  return shared.samplers;
}

/** Takes a run's samples and remembers one output of them, along with those that it inherited. */
export class Sampler implements Dataset {
  readonly timed = true;
  readonly labels: Labels;
  readonly answers: Answer[];
  nodes: Nodes;
  private readonly options: Options;
  private readonly shared: Shared;

  constructor(options: Options, shared: Shared, inherited: Answer[]) {
    this.labels = shared.labels;
    this.answers = inherited;
    this.nodes = gatherNodes(this.answers, this.labels.name);
    this.options = options;
    this.shared = shared;
  }

  get space(): Space {
    return this.labels.space;
  }

  get used(): number {
    return sum(this.nodes.asked);
  }

  get left(): number {
    return this.shared.roundsLeft > 0 ? Math.max(0, this.options.budget - this.used) : 0;
  }

  /** Whether the oracle is said to have no noise, or has shown none so far. */
  get seemsExact(): boolean {
    return this.options.deterministic || repeatsAgree(this.nodes);
  }

  /** The same, by a stricter test that needs only a few repeats. */
  get isWithoutNoise(): boolean {
    return this.shared.samplers.every(({ nodes }) => this.options.deterministic || looksExact(nodes));
  }

  get roundsLeft(): number {
    return this.shared.roundsLeft;
  }

  /** It depends only on how far the run has come, so a round can be planned without the rounds before it. */
  randomOfRound(): Random {
    return new Random(this.options.seed, this.used);
  }

  /** The nodes that were asked for and gave no value. */
  get emptyNodes(): Float64Array {
    return this.nodes.x.filter((_, i) => this.nodes.count[i] === 0);
  }

  /** Those of `points` that have not been asked for. */
  untried(points: readonly number[]): number[] {
    return points.filter((x) => this.nodes.x[indexOf(this.nodes.x, x)] !== x);
  }

  async take(wanted: Plan): Promise<void> {
    const isLast = this.roundsLeft === 1 && !this.options.deterministic;
    await this.takeInOrder(interleave(isLast ? this.filled(wanted) : wanted, this.shared.random));
  }

  async takeInOrder(plan: Plan): Promise<void> {
    const { shared, labels } = this;
    if (plan.x.length > 0)
      this.record({ plan, moments: await shared.oracle({ ...plan, x: labels.coordinatesOf(plan.x) }) });
    // An optimum is sought around the places without a value, as long as there are enough others to fit.
    for (const sampler of shared.samplers)
      if (!this.options.seeksOptimum || nodesWithValues(sampler.nodes).x.length < 2)
        forOutput(sampler.options.output, () => refuseUndefined(sampler));
  }

  /** Takes the next round from the oracle's memory, without planning it again, if that has one. */
  recall(): boolean {
    const answer = this.shared.oracle.recall?.();
    if (answer) this.record({ ...answer, plan: { ...answer.plan, x: this.labels.ofAll(answer.plan.x) } });
    return answer !== undefined;
  }

  private record(answer: Answer): void {
    this.shared.roundsLeft--;
    for (const [output, sampler] of this.shared.samplers.entries()) {
      sampler.answers.push(answerFor(output, answer));
      sampler.nodes = gatherNodes(sampler.answers, this.labels.name);
    }
  }

  /** Takes one more sample at each of `points`, as far as the budget goes. */
  repeat(points: readonly number[]): Promise<void> {
    const x = Float64Array.from(points.slice(0, this.left));
    return this.take({ x, count: x.map(() => 1) });
  }

  /** Brings each of `points` up to `repeats` samples, as far as the budget goes. */
  reach(points: readonly number[], repeats: number): Promise<void> {
    const x = Float64Array.from(points);
    let left = this.left;
    const count = x.map((at) => {
      const i = indexOf(this.nodes.x, at);
      const more = Math.min(left, Math.max(0, repeats - (this.nodes.x[i] === at ? this.nodes.asked[i] : 0)));
      left -= more;
      return more;
    });
    return this.take({ x, count });
  }

  /** The plan, with the rest of the budget spread evenly over the nodes. */
  private filled(plan: Plan): Plan {
    const even = this.nodes.x.map(() => 1);
    const rest = topUp(this.nodes.asked, even, new Float64Array(even.length), this.left - sum(plan.count));
    return joinPlans([plan, { x: this.nodes.x, count: rest }]);
  }
}
