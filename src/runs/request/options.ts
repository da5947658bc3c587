import type { z } from "zod";
import type { YScale } from "../../math/link.ts";
import type { CurvePresetName, OutputsPresetName, SurfacePresetName } from "../../oracles/synthetic/presets.ts";
import type { Found, Interval } from "../../results/found.ts";
import type { RunResult } from "../../results/result.ts";
import type { AnyForm, Asking, EveryForm, NodeList, Surface } from "../../results/types.ts";
import type { Variable } from "../../space/variable.ts";
import type { requestSchema } from "./request.ts";

type RequestInput = Omit<z.input<typeof requestSchema>, "outputs" | "tolerance"> & {
  outputs?: undefined;
  tolerance?: number;
};
type Spec = RequestInput["oracle"];
type Synthetic = Extract<Spec, { type: "synthetic" }>;
type WithPreset<Name> = Omit<Synthetic, "preset"> & { preset?: Name };

type OfOneVariable = "domain" | "xScale" | "step" | "split" | "sigma" | "nodes" | "presampleFraction";

type CurveSettings = Omit<RequestInput, "oracle" | "split" | "variables"> & { variables?: undefined };

type SurfaceSettings = Omit<RequestInput, "oracle" | "method" | "dependentNoise" | OfOneVariable> &
  Partial<Record<OfOneVariable, undefined>> & { method?: "auto" | "adaptive"; dependentNoise?: false } & (
    | Required<Pick<RequestInput, "variables">>
    | { oracle: { preset: SurfacePresetName } }
  );

/** The fields of a request, apart from its oracle, whose result has this form. */
export type SettingsFor<Form extends EveryForm> = Form extends AnyForm ? CurveSettings & Asking<Form> : SurfaceSettings;

/** The oracles of the service that can give this form. */
export type SpecFor<Form extends EveryForm> =
  Exclude<Spec, Synthetic> | WithPreset<Form extends AnyForm ? CurvePresetName : SurfacePresetName | OutputsPresetName>;

/** Those options, for outputs with these names. */
export type WithOutputs<Options, Name extends string> = Options extends unknown
  ? Omit<Options, "outputs" | "tolerance"> & {
      outputs: readonly { name: Name; yScale?: YScale }[];
      tolerance?: number | { [Own in NoInfer<Name>]?: number };
    }
  : never;

/** A variable as a program writes it, `as const` or not. */
export type GivenVariable = Omit<Variable, "domain" | "choices"> & {
  domain?: readonly [number, number];
  choices?: readonly string[];
};

type Chosen = { choices: readonly string[] };
type ValueOf<One> = One extends Chosen ? One["choices"][number] : number;

/** The x of these variables: a string for each that has choices, and else a number. */
export type ValuesOf<Variables> = { -readonly [J in keyof Variables]: ValueOf<Variables[J]> };

/** Those options apart from their oracle, for variables of which some are known to have choices. */
export type WithChoices<Options, Variables extends readonly GivenVariable[]> = Options extends unknown
  ? Omit<Options, "variables" | "oracle"> & {
      variables: Variables & ([Extract<Variables[number], Chosen>] extends [never] ? never : unknown);
    }
  : never;

type RangesOf<Variables> = {
  -readonly [J in keyof Variables]: Variables[J] extends Chosen ? ValueOf<Variables[J]>[] : Interval;
};

/** A result for those variables: each x holds the strings, and an answer's interval lists them. */
export type ResultOver<Variables> = Omit<RunResult<Surface>, "nodes" | "found"> & {
  nodes?: NodeList<ValuesOf<Variables>>;
  found?: (Omit<Found, "x" | "interval"> & { x: ValuesOf<Variables>; interval: RangesOf<Variables> })[];
};
