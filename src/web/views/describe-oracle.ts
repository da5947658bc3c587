import type { Oracle } from "../api/types.ts";
import { presetNamed } from "../form/request-form.ts";

/** What tells one oracle from another. Of a URL it leaves out the parts that may hold a secret. */
export function describeOracle(oracle: Oracle): { title: string; about?: string } {
  if (oracle.type === "http") return { title: oracle.url.replace(/\/\/[^/]*@/, "//").replace(/[?#].*/, "") };
  if (oracle.type === "ask-tell")
    return { title: "Ask and tell", about: "Its caller takes the samples, through the job's /ask and /tell routes." };
  if (oracle.preset) return { title: oracle.preset, about: presetNamed(oracle.preset)?.description };
  const noise = oracle.noise === "bernoulli" ? "Each sample is 0 or 1" : `Noise: σ(x) = ${oracle.sigma ?? 0}`;
  return { title: `f(x) = ${oracle.f}`, about: `${noise}.` };
}
