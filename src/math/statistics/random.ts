/** The ziggurat of Marsaglia and Tsang (2000): 256 layers of equal area under exp(-x²/2). */
const LAYERS = 256;
const TAIL_START = 3.654152885361009;
const LAYER_AREA = 0.004928673233974658;
/** Far more than the rounding error of a density, which is at most 1. */
const ROUNDING = 1e-12;

const density = (x: number): number => Math.exp((-x * x) / 2);

/** The right edge of each layer, from the base (widened to stand for the tail too) up to the peak. */
const edges = new Float64Array(LAYERS + 1);
edges[0] = LAYER_AREA / density(TAIL_START);
edges[1] = TAIL_START;
for (let i = 2; i < LAYERS; i++) edges[i] = Math.sqrt(-2 * Math.log(LAYER_AREA / edges[i - 1] + density(edges[i - 1])));
const heights = edges.map(density);
/** Scales a signed 24-bit integer to each layer. */
const widths = edges.map((edge) => edge / 2 ** 23);
/** A draw is in its layer's core if the integer's magnitude is below this. Integers tell so sooner than x does. */
const cores = Int32Array.from(widths.subarray(0, LAYERS), (width, layer) => Math.ceil(edges[layer + 1] / width - 0.5));

export interface Sums {
  sum: number;
  sumOfSquares: number;
}

/** Seeded random numbers from Doty-Humphrey's sfc32. Each `stream` of one seed is a sequence of its own. */
export class Random {
  private readonly state: Int32Array;

  constructor(seed: number, stream = 0) {
    this.state = Int32Array.of(stream, seed, Math.floor(seed / 2 ** 32), 1);
    for (let i = 0; i < 20; i++) this.bits();
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const state = this.state;
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return result;
  }

  /** Uniform on (0, 1), without the ends. */
  uniform(): number {
    return (this.bits() + 0.5) / 2 ** 32 + 0.5;
  }

  normal(): number {
    return this.normalFrom(this.bits());
  }

  private normalFrom(bits: number): number {
    const layer = bits & 0xff;
    const x = ((bits >> 8) + 0.5) * widths[layer];
    return Math.abs(x) < edges[layer + 1] ? x : this.normalBeyondCore(x, layer);
  }

  /**
   * The sums over `count` calls of `normal`. Synthetic runs spend their time here, so `bits` and `normal` are
   * written out, with the state and the tables in locals that can stay in registers. Destructuring them from an array
   * would hide from the compiler that the tables are constant.
   */
  normalSums(count: number): Sums {
    const state = this.state;
    const core = cores;
    const width = widths;
    let sum = 0;
    let sumOfSquares = 0;
    for (let left = count | 0; left > 0; ) {
      let a = state[0];
      let b = state[1];
      let c = state[2];
      let counter = state[3];
      let bits = 0;
      for (; left > 0; left--) {
        bits = (((a + b) | 0) + counter) | 0;
        counter = (counter + 1) | 0;
        a = b ^ (b >>> 9);
        b = (c + (c << 3)) | 0;
        c = (((c << 21) | (c >>> 11)) + bits) | 0;
        const layer = bits & 0xff;
        if (((bits >> 8) ^ (bits >> 31)) >= core[layer]) break;
        const x = ((bits >> 8) + 0.5) * width[layer];
        sum += x;
        sumOfSquares += x * x;
      }
      state[0] = a;
      state[1] = b;
      state[2] = c;
      state[3] = counter;
      if (left-- === 0) break;
      const x = this.normalFrom(bits);
      sum += x;
      sumOfSquares += x * x;
    }
    return { sum, sumOfSquares };
  }

  /** The 1.5% of draws that fall where a layer may stick out from under the density. */
  private normalBeyondCore(x: number, layer: number): number {
    if (layer === 0) return Math.sign(x) * this.normalTail();
    const top = heights[layer + 1];
    const y = heights[layer] + this.uniform() * (top - heights[layer]);
    // density(x) = top·exp(−d), and 1 − d ≤ exp(−d) ≤ 1 − d + d²/2: a squeeze that spares most calls of exp.
    const d = (x * x - edges[layer + 1] ** 2) / 2;
    const excess = y - top * (1 - d);
    const isUnder = excess < -ROUNDING || (excess < (top * d * d) / 2 + ROUNDING && y < density(x));
    return isUnder ? x : this.normal();
  }

  private normalTail(): number {
    for (;;) {
      const excess = -Math.log(this.uniform()) / TAIL_START;
      if (-2 * Math.log(this.uniform()) > excess * excess) return TAIL_START + excess;
    }
  }
}
