import type { Output } from "../../samples/outputs.ts";
import type { Variable } from "../../space/variable.ts";
import type { NoiseLaw } from "./noise.ts";
import { callPayoff, queueWait, queueWaitByRates, type Simulation } from "./simulations.ts";

interface Recipe<Formula = string> {
  description: string;
  f: Formula;
  sigma: Formula;
  outputs?: Output[];
  noise?: NoiseLaw;
  correlation?: number;
  simulation?: Simulation;
}

type CurvePreset = Recipe & { domain: [number, number]; variables?: undefined };
type SurfacePreset = Recipe & { variables: Variable[]; domain?: undefined };
type OutputsPreset = Recipe<string[]> & { variables: Variable[]; domain?: undefined };
export type Preset = CurvePreset | SurfacePreset | OutputsPreset;

function runge(noise: string, sigma: string): CurvePreset {
  return { description: `Runge's function, with ${noise}.`, domain: [-1, 1], f: "1/(1+25*x^2)", sigma };
}

function simulated(description: string, simulation: Simulation): Recipe {
  return { description, f: simulation.f, sigma: simulation.sigma, simulation };
}

const CURVE_PRESETS = {
  "runge-burst": runge("a burst of noise on [0, 0.1]", "x >= 0 && x <= 0.1 ? 1 : 1e-5"),
  "runge-half": runge("noise on the right half", "x >= 0 ? 1 : 1e-5"),
  "runge-edge": runge("strong noise on [0.9, 1]", "x >= 0.9 ? 10 : 1e-5"),
  "runge-sine": runge("noise that rises and falls smoothly", "abs(sin(3*x) + 1e-5)"),
  "runge-half-strong": runge("strong noise on the right half", "x >= 0 ? 10 : 1e-5"),
  "runge-half-floor": runge("noise on the right half and a little on the left", "x >= 0 ? 1 : 0.01"),
  "runge-edge-weak": runge("noise on [0.9, 1]", "x >= 0.9 ? 1 : 1e-5"),
  "runge-uniform": {
    ...runge("noise uniform on [-1, 1] on the right half", "(x >= 0 ? 1 : 1e-5)/sqrt(3)"),
    noise: "uniform",
  },
  "runge-dependent": {
    ...runge("noise on the right half that is the same at every x", "x >= 0 ? 1 : 1e-5"),
    correlation: 1,
  },
  "queue-wait": {
    ...simulated("The wait of a customer in an M/M/1 queue, in mean service times, against the load x.", queueWait),
    domain: [0.1, 0.9],
  },
  "option-price": {
    ...simulated(
      "The Monte Carlo price of a one-year call (strike 100, rate 5%, volatility 20%) against the spot price x.",
      callPayoff,
    ),
    domain: [60, 140],
  },
} satisfies Record<string, CurvePreset>;

const SURFACE_PRESETS = {
  ishigami: {
    description: "Ishigami's function, whose first-order Sobol indices are 0.3139, 0.4424 and 0.",
    variables: ["x1", "x2", "x3"].map((name) => ({ name, domain: [-Math.PI, Math.PI] })),
    f: "sin(x1) + 7*sin(x2)^2 + 0.1*x3^4*sin(x1)",
    sigma: "0.1",
  },
  "queue-rates": {
    ...simulated(
      "The wait of a customer in an M/M/1 queue, against the rates of arrival and service.",
      queueWaitByRates,
    ),
    variables: [
      { name: "arrival", domain: [0.1, 0.8] },
      { name: "service", domain: [1, 2] },
    ],
  },
} satisfies Record<string, SurfacePreset>;

const OUTPUTS_PRESETS = {
  "two-stations": {
    description:
      "The cost of two queues in series, and a customer's time in them, against their rates of service. " +
      "The least cost for a time of at most 1.5 is 6.886, at the rates 2.138 and 2.609.",
    variables: ["first", "second"].map((name) => ({ name, domain: [1.3, 4] })),
    outputs: [{ name: "cost" }, { name: "time" }],
    f: ["2*first + second", "1/(first - 1) + 1/(second - 1)"],
    sigma: ["0.05", "0.1/(first - 1) + 0.1/(second - 1)"],
  },
} satisfies Record<string, OutputsPreset>;

const PRESETS = { ...CURVE_PRESETS, ...SURFACE_PRESETS, ...OUTPUTS_PRESETS };

export type CurvePresetName = keyof typeof CURVE_PRESETS;
export type SurfacePresetName = keyof typeof SURFACE_PRESETS;
export type OutputsPresetName = keyof typeof OUTPUTS_PRESETS;
type PresetName = keyof typeof PRESETS;
export const PRESET_NAMES = Object.keys(PRESETS) as [PresetName, ...PresetName[]];

export function presetNamed(name: PresetName | undefined): Preset | undefined {
  return name && PRESETS[name];
}

/** Plain JSON. `f` and `sigma` are the true mean and noise, of a simulation too. */
type Listed<Name, Kind> = Omit<Kind, "simulation"> & { name: Name };

function list<Name extends string, Kind extends Preset>(presets: Record<Name, Kind>): Listed<Name, Kind>[] {
  return (Object.entries(presets) as [Name, Kind][]).map(([name, { simulation: _, ...shown }]) => ({ name, ...shown }));
}

/** Those in one variable. */
export function listPresets(): Listed<CurvePresetName, CurvePreset>[] {
  return list<CurvePresetName, CurvePreset>(CURVE_PRESETS);
}

export function listSurfacePresets(): Listed<SurfacePresetName, SurfacePreset>[] {
  return list<SurfacePresetName, SurfacePreset>(SURFACE_PRESETS);
}

export function listOutputsPresets(): Listed<OutputsPresetName, OutputsPreset>[] {
  return list<OutputsPresetName, OutputsPreset>(OUTPUTS_PRESETS);
}
