import { copyRows, type Rows } from "./products.ts";
import { type Kernel, roundUp, simdKernel, zeroedMemory } from "./simd.ts";

/** Points, with a list for each coordinate u, and a factor s for each point. */
export interface Scaled {
  coordinates: readonly Float64Array[];
  factors: Float64Array;
}

/** The w of each coordinate, and whether α is 8 or 1. */
export interface Correlation {
  weights: readonly number[];
  isSmooth: boolean;
}

/**
 * s s′ Πⱼ (1 − wⱼ + wⱼ (1 + (uⱼ − u′ⱼ)²)^−α), with a row for each point of `down` and a column for each of `across`. If they
 * are the same, only the lower triangle is to be read.
 */
export function correlations(down: Scaled, across: Scaled, correlation: Correlation): Rows {
  const kernel = simdKernel();
  return kernel ? kernelCorrelations(kernel, down, across, correlation) : plainCorrelations(down, across, correlation);
}

/** base^α. A power needs only products, and so is several times as fast as an exponential. */
export function correlationOf(base: number, isSmooth: boolean): number {
  const fourth = base * base * (base * base);
  return isSmooth ? fourth * fourth : base;
}

/** The kernel's result, bit for bit. It takes four columns at a time. */
export function plainCorrelations(down: Scaled, across: Scaled, { weights, isSmooth }: Correlation): Rows {
  const [rows, length] = [down.factors.length, across.factors.length];
  const entries = new Float64Array(rows * length);
  for (let i = 0; i < rows; i++)
    for (let k = 0, end = down === across ? Math.min(length, roundUp(i + 1, 4)) : length; k < end; k++) {
      let product = down.factors[i] * across.factors[k];
      for (let j = 0; j < weights.length; j++) {
        const gap = down.coordinates[j][i] - across.coordinates[j][k];
        product *= 1 - weights[j] + weights[j] * correlationOf(1 / (1 + gap * gap), isSmooth);
      }
      entries[i * length + k] = product;
    }
  return { entries, rows, length };
}

function kernelCorrelations(kernel: Kernel, down: Scaled, across: Scaled, { weights, isSmooth }: Correlation): Rows {
  const [rows, length, count] = [down.factors.length, across.factors.length, weights.length];
  const columns = roundUp(length, 4);
  const downAt = (count + 1) * columns;
  const weightsAt = downAt + (count + 1) * rows;
  const outAt = weightsAt + count;
  const memory = zeroedMemory(kernel, outAt + rows * columns);
  for (const [j, list] of [across.factors, ...across.coordinates].entries()) memory.set(list, j * columns);
  for (const [j, list] of [down.factors, ...down.coordinates].entries()) memory.set(list, downAt + j * rows);
  memory.set(weights, weightsAt);
  const [isLower, isEighth] = [Number(down === across), Number(isSmooth)];
  kernel.correlate(8 * columns, 8 * downAt, 8 * rows, 8 * weightsAt, 8 * outAt, isLower, isEighth);
  const result = { entries: new Float64Array(rows * length), rows, length };
  copyRows(memory.subarray(outAt), columns, result.entries, length, result);
  return result;
}
