import { count } from "../../results/wording.ts";
import type { Job, Oracle } from "../api/types.ts";
import { byId } from "../dom.ts";
import { control, setValues } from "./controls.ts";
import { fillOutputs } from "./output-rows.ts";
import { chooseSource, goalFields, presetNamed } from "./request-form.ts";
import { fillStart } from "./start-table.ts";
import { setOwnVariables, setVariables } from "./variable-rows.ts";

/** The service serves no oracle's secrets. Those typed on this visit are kept here, so that filling does not wipe them. */
const oraclesSent = new Map<string | undefined, Oracle>();

export function rememberOracle({ id, resumedFrom }: Job, oracle = oraclesSent.get(resumedFrom)): void {
  if (oracle) oraclesSent.set(id, oracle);
}

/** Puts a stored job's request in the form, as a start for the next. The seed stays out, so that a run is a new one. */
export function fillForm({ id, request }: Job): void {
  const { method, sigma, budget, step, confidence, maxDegree, domain, variables, label, goal, where } = request;
  const oracle = oraclesSent.get(id) ?? request.oracle;
  // First, since each source has values of its own.
  fillOracle(oracle);

  const [xScale, yScale] = [request.xScale, request.yScale].map((scale) => (scale === "linear" ? undefined : scale));
  const split = [request.split ?? []].flat().join(", ");
  const tolerance = typeof request.tolerance === "number" ? request.tolerance : undefined;
  setValues({ method, budget: count(budget), tolerance, step, confidence, seed: "", label, split, where });
  setValues({ from: domain?.[0], to: domain?.[1], "known-sigma": sigma, "max-degree": maxDegree });
  setValues({ missing: request.missing?.join(", "), "x-scale": xScale, "y-scale": yScale });
  setValues({ "round-size": request.roundSize });
  control("deterministic").checked = request.deterministic ?? false;
  control("dependent-noise").checked = request.dependentNoise;
  goalFields.fill(goal);
  fillStart(request.start);

  const own = oracle.type === "synthetic" && presetNamed(oracle.preset)?.variables;
  if (own) setOwnVariables(own, variables);
  else setVariables(variables);
  fillOutputs(request);
  // What would go into the next run must not do so unseen.
  if (goal || xScale || yScale || split || step || where) byId<HTMLDetailsElement>("aims").open = true;
  if (label) byId<HTMLDetailsElement>("more").open = true;
}

function fillOracle(oracle: Oracle): void {
  if (oracle.type === "ask-tell") chooseSource("bench");
  else if (oracle.type === "http") {
    const { type: _, url, protocol, ...options } = oracle;
    setValues({ url, protocol, "oracle-options": JSON.stringify(options) });
    chooseSource("url");
  } else if (oracle.preset) {
    setValues({ preset: oracle.preset });
    chooseSource("preset");
  } else {
    const [f, sigma] = [oracle.f, oracle.sigma].map((formula) => [formula].flat()[0]);
    setValues({ f, sigma, noise: oracle.noise ?? "normal" });
    chooseSource("formulas");
  }
}
