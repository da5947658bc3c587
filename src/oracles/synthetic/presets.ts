import type { NoiseLaw } from "./noise.ts";
import { callPayoff, queueWait, type Simulation } from "./simulations.ts";

export interface Preset {
  description: string;
  domain: [number, number];
  f: string;
  sigma: string;
  noise?: NoiseLaw;
  correlation?: number;
  simulation?: Simulation;
}

function runge(noise: string, sigma: string): Preset {
  return { description: `Runge's function, with ${noise}.`, domain: [-1, 1], f: "1/(1+25*x^2)", sigma };
}

function simulated(description: string, domain: [number, number], simulation: Simulation): Preset {
  return { description, domain, f: simulation.f, sigma: simulation.sigma, simulation };
}

const PRESETS = {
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
  "queue-wait": simulated(
    "The wait of a customer in an M/M/1 queue, in mean service times, against the load x.",
    [0.1, 0.9],
    queueWait,
  ),
  "option-price": simulated(
    "The Monte Carlo price of a one-year call (strike 100, rate 5%, volatility 20%) against the spot price x.",
    [60, 140],
    callPayoff,
  ),
} satisfies Record<string, Preset>;

type PresetName = keyof typeof PRESETS;
export const PRESET_NAMES = Object.keys(PRESETS) as [PresetName, ...PresetName[]];

export function presetNamed(name: PresetName | undefined): Preset | undefined {
  return name && PRESETS[name];
}

/** The presets as plain JSON. `f` and `sigma` are the true mean and noise, of a simulation too. */
export function listPresets(): (Omit<Preset, "simulation"> & { name: PresetName })[] {
  return PRESET_NAMES.map((name) => {
    const { simulation: _, ...shown }: Preset = PRESETS[name];
    return { name, ...shown };
  });
}
