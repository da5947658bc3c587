import { type Preset, presetNamed } from "../../oracles/synthetic/presets.ts";
import type { Method } from "../../results/types.ts";
import type { Output } from "../../samples/outputs.ts";
import type { Variable } from "../../space/variable.ts";
import type { Settings } from "./fields.ts";

export function methodOf({ method, nodes, presampleFraction }: Settings): Method {
  if (method !== "auto") return method;
  return nodes === undefined && presampleFraction === undefined ? "adaptive" : "hetero-chebtrunc";
}

export function presetOf({ oracle }: Pick<Settings, "oracle">): Preset | undefined {
  return oracle?.type === "synthetic" ? presetNamed(oracle.preset) : undefined;
}

export function variablesOf(request: Pick<Settings, "oracle" | "variables">): Variable[] | undefined {
  return request.variables ?? structuredClone(presetOf(request)?.variables);
}

export function domainOf(request: Settings): [number, number] {
  return request.domain ?? [...(presetOf(request)?.domain ?? [-1, 1])];
}

export function outputsOf(request: Pick<Settings, "oracle" | "outputs">): Output[] | undefined {
  return request.outputs ?? structuredClone(presetOf(request)?.outputs);
}
