export { Failure, type FailureCode, type FieldError } from "./failure.ts";
export type { Method } from "./methods/options.ts";
export type { Estimate, NodeList, Warning } from "./methods/result.ts";
export type { OracleFunction } from "./oracles/function-source.ts";
export { type ApproximateOptions, approximate } from "./runs/approximate.ts";
export type { RunResult } from "./runs/result.ts";
