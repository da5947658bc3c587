import type { Job, Oracle } from "../api/types.ts";
import { count } from "../format.ts";
import { control, setValues } from "./controls.ts";
import { chooseSource } from "./request-form.ts";

/** Puts a stored job's request in the form, as a start for the next. The seed stays out, so that a run is a new one. */
export function fillForm(request: Job["request"]): void {
  // The form has one variable.
  if (request.variables) return;
  const { method, sigma, budget, tolerance, step, confidence, maxDegree, domain } = request;
  setValues({ method, budget: count(budget), tolerance, step, confidence, seed: "" });
  setValues({ from: domain?.[0], to: domain?.[1], "known-sigma": sigma, "max-degree": maxDegree });
  setValues({ missing: request.missing?.join(", ") });
  control("deterministic").checked = request.deterministic ?? false;
  control("dependent-noise").checked = request.dependentNoise;
  fillOracle(request.oracle);
}

function fillOracle(oracle: Oracle): void {
  // The form has no such source: the page can follow the job, but takes no samples.
  if (oracle.type === "ask-tell") return;
  if (oracle.type === "http") {
    const { type: _, url, protocol, ...options } = oracle;
    setValues({ url, protocol, "oracle-options": JSON.stringify(options) });
    chooseSource("url");
  } else if (oracle.preset) {
    setValues({ preset: oracle.preset });
    chooseSource("preset");
  } else {
    setValues({ f: oracle.f, sigma: oracle.sigma, noise: oracle.noise ?? "normal" });
    chooseSource("formulas");
  }
}
