import type { Method } from "../results/types.ts";

export const METHODS: Record<Method, { name: string; description: string }> = {
  adaptive: { name: "Adaptive", description: "Learns noise and shape in rounds." },
  "hetero-chebtrunc": { name: "HeteroChebtrunc", description: "Samples by the noise, measured once." },
  "known-sigma": { name: "Known σ", description: "Samples by the noise that it is told." },
  "noisy-chebtrunc": { name: "NoisyChebtrunc", description: "One sample at each of many nodes." },
  "equal-repeats": { name: "Equal repeats", description: "The same count at every node." },
};
