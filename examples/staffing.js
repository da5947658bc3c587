// The cheapest staffing of a call centre at which at most 8% of urgent calls wait over a minute: node examples/staffing.js
//
// Calls are taken in the order they came, or urgent ones first, which needs someone to sort them. By Erlang's formula
// the answer is 10 agents with priority, for 280 an hour; in order of arrival it takes 12, for 300.
import { approximate } from "heterocheb";
import { seededUniform } from "./seeded-uniform.js";

const CALLS_A_MINUTE = { urgent: 0.5, routine: 1.5 };
const MINUTES_A_CALL = 4;
const COST_AN_HOUR = { agent: 25, sorting: 30 };
// The centre opens empty, so its first calls are not counted.
const MINUTES = { warmUp: 200, end: 2000 };

/** @type {(x: [agents: number, rule: string], seed: number) => { cost: number, late: number }} */
function simulate([agents, rule], seed) {
  const uniform = seededUniform(seed);
  const exponential = (mean) => -mean * Math.log(uniform());
  const freeAt = new Array(agents).fill(0);
  // When the oldest call of each kind that is not yet taken came, or will come.
  const oldest = { urgent: 0, routine: 0 };
  let [counted, late] = [0, 0];

  while (oldest.urgent < MINUTES.end) {
    const agent = freeAt.indexOf(Math.min(...freeAt));
    const now = Math.max(freeAt[agent], Math.min(oldest.urgent, oldest.routine));
    const kind = oldest.urgent <= (rule === "priority" ? now : oldest.routine) ? "urgent" : "routine";
    if (kind === "urgent" && oldest.urgent > MINUTES.warmUp) {
      counted++;
      if (now - oldest.urgent > 1) late++;
    }
    freeAt[agent] = now + exponential(MINUTES_A_CALL);
    oldest[kind] += exponential(1 / CALLS_A_MINUTE[kind]);
  }
  return { cost: agents * COST_AN_HOUR.agent + (rule === "priority" ? COST_AN_HOUR.sorting : 0), late: late / counted };
}

const { found, warnings } = await approximate({
  oracle: simulate,
  variables: [
    { name: "agents", domain: [9, 20], step: 1 },
    { name: "rule", choices: ["fifo", "priority"] },
  ],
  outputs: [{ name: "cost" }, { name: "late" }],
  goal: { type: "minimum", output: "cost", constraints: [{ output: "late", max: 0.08 }] },
  budget: 80,
  seed: 1,
});

const [{ x, y, outputs }] = found;
const [least, most] = outputs.late.yInterval.map((share) => (100 * share).toFixed(1));
console.log(`${x[0]} agents, ${x[1]}: ${y.toFixed(0)} an hour, and ${least}% to ${most}% of urgent calls are late`);
for (const { code, message } of warnings) console.warn(`${code}: ${message}`);
