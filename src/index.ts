export { Failure, type FailureCode, type FieldError, type SavedSamples } from "./failure.ts";
export type { AskedSample } from "./oracles/ask-tell/ledger.ts";
export type { OracleFunction, OutputValues } from "./oracles/function-source.ts";
export type { SurfaceAnalysis, SurfaceAnalyzeRequest } from "./results/analysis/surface/analyze.ts";
export { type Analysis, type AnalyzeRequest, type AnyAnalysis, analyze } from "./results/analyze.ts";
export type { SurfaceEvaluateRequest } from "./results/evaluate.ts";
export { type EvaluateRequest, type Evaluation, evaluate } from "./results/evaluate.ts";
export { type ExportRequest, exportCode, type SurfaceExportRequest } from "./results/export-code.ts";
export type { Found, Goal } from "./results/found.ts";
export type { RunResult } from "./results/result.ts";
export { type CurveSlice, type SliceRequest, type SurfaceSlice, slice } from "./results/slice.ts";
export type {
  AnyForm,
  EstimateOf as Estimate,
  EveryForm,
  Method,
  NodeList,
  OneCurve,
  Pieces,
  Several,
  Surface,
  Uncertainty,
  Validation,
} from "./results/types.ts";
export { type ApproximateOptions, approximate, type OutputsOptions } from "./runs/approximate.ts";
export {
  type AskTell,
  type AskTellOptions,
  type AskTellProgress,
  askTell,
  restoreAskTell,
  type ToldSample,
} from "./runs/ask-tell/ask-tell.ts";
export type { RoundTableOptions } from "./runs/ask-tell/round-table.ts";
export { fit } from "./runs/fit/fit.ts";
export type { FitResult, SurfaceFitResult } from "./runs/fit/fit-samples.ts";
export type { FitRequest, SurfaceFitRequest, SurfaceTableOptions, TableFitOptions } from "./runs/fit/request.ts";
export type { Break } from "./space/breaks.ts";
export type { Variable } from "./space/variable.ts";
export type { Warning } from "./warnings.ts";
