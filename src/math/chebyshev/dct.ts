import { fftPlan } from "./fft-plan.ts";

/** The DCT-I of v₀ … vₙ, for any n ≥ 1: out_k = Σ″ v_j cos(πjk/n), where ″ halves the first and last terms. */
export function dct(values: Float64Array): Float64Array {
  const n = values.length - 1;
  return n > 1 && (n & (n - 1)) === 0 ? byEvenExtension(values) : byChirp(values);
}

function byEvenExtension(values: Float64Array): Float64Array {
  const n = values.length - 1;
  const extended = new Float64Array(2 * n);
  extended.set(values);
  for (let j = 1; j < n; j++) extended[2 * n - j] = values[j];
  const spectrum = new Float64Array(4 * n);
  fftPlan(2 * n).realTransform(spectrum, extended);
  for (let k = 0; k <= n; k++) extended[k] = spectrum[2 * k] / 2;
  return extended.slice(0, n + 1);
}

/**
 * Bluestein's algorithm: jk = (j² + k² - (k - j)²)/2 turns the sum into a convolution with the chirp
 * w_j = exp(iπj²/2n), which any power of two from 2n up can hold. Complex arrays are interleaved.
 */
function byChirp(values: Float64Array): Float64Array {
  const n = values.length - 1;
  const size = 2 ** Math.ceil(Math.log2(2 * n));
  const plan = fftPlan(size);
  const chirp = new Float64Array(2 * size);
  const signal = new Float64Array(2 * size);
  for (let j = 0; j <= n; j++) {
    // Reducing j² first keeps the angle small, and so exact to rounding.
    const angle = (Math.PI * ((j * j) % (4 * n))) / (2 * n);
    const mirror = (size - j) % size;
    const value = j === 0 || j === n ? values[j] / 2 : values[j];
    chirp[2 * j] = chirp[2 * mirror] = Math.cos(angle);
    chirp[2 * j + 1] = chirp[2 * mirror + 1] = Math.sin(angle);
    signal[2 * j] = value * chirp[2 * j];
    signal[2 * j + 1] = -value * chirp[2 * j + 1];
  }

  const product = new Float64Array(2 * size);
  plan.transform(product, signal);
  plan.transform(signal, chirp);
  for (let i = 0; i < 2 * size; i += 2) {
    const real = product[i] * signal[i] - product[i + 1] * signal[i + 1];
    product[i + 1] = product[i] * signal[i + 1] + product[i + 1] * signal[i];
    product[i] = real;
  }
  plan.inverseTransform(signal, product);
  return values.map((_, k) => signal[2 * k] * chirp[2 * k] + signal[2 * k + 1] * chirp[2 * k + 1]);
}
