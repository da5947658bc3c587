import type { Method } from "../methods/options.ts";

export const METHODS: Record<Method, { name: string; description: string }> = {
  adaptive: { name: "Adaptive", description: "Learns the noise and the shape in rounds." },
  "hetero-chebtrunc": { name: "HeteroChebtrunc", description: "Measures the noise once, then samples by it." },
  "known-sigma": { name: "Known σ", description: "Is told the noise, and samples by it." },
  "noisy-chebtrunc": { name: "NoisyChebtrunc", description: "Takes one sample at each of many nodes." },
  "equal-repeats": { name: "Equal repeats", description: "Takes as many samples at every node." },
};
