import type { z } from "zod";
import type { YScale } from "../../math/link.ts";
import type { CurvePresetName, OutputsPresetName, SurfacePresetName } from "../../oracles/synthetic/presets.ts";
import type { AnyForm, Asking, EveryForm } from "../../results/types.ts";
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
