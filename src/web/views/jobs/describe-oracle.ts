import type { Job, Oracle } from "../../api/types.ts";
import { presetNamed } from "../../form/request-form.ts";

const MOST_NAMED = 6;

interface Description {
  title: string;
  about?: string;
}

/** What tells one oracle from another. Of a URL it leaves out the parts that may hold a secret. */
export function describeOracle(oracle: Oracle, names = ["x"]): Description {
  if (oracle.type === "http") return { title: oracle.url.replace(/\/\/[^/]*@/, "//").replace(/[?#].*/, "") };
  if (oracle.type === "ask-tell") return { title: "Ask and tell", about: "You take the samples, a round at a time." };
  if (oracle.preset) return { title: oracle.preset, about: presetNamed(oracle.preset)?.description };
  const at = names.length > MOST_NAMED ? `${names[0]}, …, ${names[names.length - 1]}` : names.join(", ");
  const [f, sigma] = [oracle.f, oracle.sigma ?? 0].map((formulas) => [formulas].flat().join("; "));
  const noise = oracle.noise === "bernoulli" ? "Each sample is 0 or 1" : `Noise: σ(${at}) = ${sigma}`;
  return { title: `f(${at}) = ${f}`, about: `${noise}.` };
}

/** A job goes by its name if it has one, and else by its oracle. */
export function describeJob({ label, request: { oracle, variables } }: Job): Description {
  const names = variables?.map(({ name }) => name);
  const { title, about = "" } = describeOracle(oracle, names);
  return label ? { title: label, about: `${title}. ${about}`.trim() } : { title, about };
}

/** Enough of a job's id to tell it from its twins, in the list and in the names of files. */
export function shortId(id: string): string {
  return id.slice(-6);
}

export function nameOf(job: Job): string {
  return `${describeJob(job).title} #${shortId(job.id)}`;
}
