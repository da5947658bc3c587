/** The ziggurat of Marsaglia and Tsang (2000): 256 layers of equal area under exp(-x²/2). */
const LAYERS = 256;
const TAIL_START = 3.654152885361009;
const LAYER_AREA = 0.004928673233974658;

const density = (x: number): number => Math.exp((-x * x) / 2);

/** The right edge of each layer, from the base (widened to stand for the tail too) up to the peak. */
const edges = new Float64Array(LAYERS + 1);
edges[0] = LAYER_AREA / density(TAIL_START);
edges[1] = TAIL_START;
for (let i = 2; i < LAYERS; i++) edges[i] = Math.sqrt(-2 * Math.log(LAYER_AREA / edges[i - 1] + density(edges[i - 1])));
const heights = edges.map(density);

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
    for (;;) {
      const bits = this.bits();
      const layer = bits & (LAYERS - 1);
      const x = (((bits >> 8) + 0.5) / 2 ** 23) * edges[layer];
      if (Math.abs(x) < edges[layer + 1]) return x;
      if (layer === 0) return Math.sign(x) * this.normalTail();
      if (heights[layer] + this.uniform() * (heights[layer + 1] - heights[layer]) < density(x)) return x;
    }
  }

  private normalTail(): number {
    for (;;) {
      const excess = -Math.log(this.uniform()) / TAIL_START;
      if (-2 * Math.log(this.uniform()) > excess * excess) return TAIL_START + excess;
    }
  }
}
