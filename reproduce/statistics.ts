export function mean(values: number[]): number {
  return values.reduce((total, value) => total + value, 0) / values.length;
}

export function quantile(values: number[], level: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const rank = level * (sorted.length - 1);
  const below = sorted[Math.floor(rank)];
  return below + (rank % 1) * (sorted[Math.ceil(rank)] - below);
}

export function median(values: number[]): number {
  return quantile(values, 0.5);
}

export function quartiles(values: number[]): { low: number; median: number; high: number } {
  return { low: quantile(values, 0.25), median: median(values), high: quantile(values, 0.75) };
}

/** The mean, and the range that holds 95% of the values. */
export function meanAndRange(values: number[]): { mean: number; "2.5%": number; "97.5%": number } {
  return { mean: mean(values), "2.5%": quantile(values, 0.025), "97.5%": quantile(values, 0.975) };
}

export function share<T>(items: T[], holds: (item: T) => boolean): number {
  return items.filter(holds).length / items.length;
}

export function evenlySpaced(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
}
