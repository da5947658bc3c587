import type { Band } from "../../../models/curve/bound/tabulate-band.ts";
import type { NodeList } from "../../../samples/nodes.ts";
import type { Variable } from "../../../space/variable.ts";
import type { YScale } from "../../../math/link.ts";
import type { Found, Goal } from "../../../results/found.ts";
import type { Options } from "../../options.ts";
import type { Result } from "../../../results/types.ts";

/** The form that `variables` asks for: p = Σᵢ coefficients[i] · Πⱼ T(indices[i][j], tⱼ). */
export interface Surface {
  variables: Variable[];
  coefficients: number[];
  indices: number[][];
}

export interface SurfaceEstimate extends Surface {
  errorBound: number;
  confidence: number;
  samplesUsed: number;
  nodes?: NodeList<number[]>;
  /** Only where there is one variable. */
  band?: Band;
  yScale?: YScale;
  goal?: Goal;
  found?: Found<number[]>[];
}

export type SurfaceResult = SurfaceEstimate & Pick<Result, "method" | "seed" | "stoppedBy" | "warnings">;

type Shared = "budget" | "confidence" | "seed" | "maxDegree" | "tolerance" | "goal" | "yScale" | "deterministic";

export interface SurfaceOptions extends Pick<Options, Shared | "mostRounds" | "inherited"> {
  variables: Variable[];
  onEstimate?: (estimate: SurfaceEstimate) => void;
}
