import type { Span } from "../../../space/breaks.ts";
import { angleOf } from "../../../math/chebyshev/angles.ts";
import { levelsOf } from "../../../space/variable.ts";
import { type Domain, fromUnit, toUnit } from "../../../math/chebyshev/domain.ts";
import { chebyshevPoints } from "../../../math/chebyshev/points.ts";
import { clamp } from "../../../math/statistics/arrays.ts";

/** Gaps are halved on the Chebyshev grid with this many intervals, in which all the coarser ones are nested. */
export const FINEST_GRID = 2 ** 12;
const UNIT_GRID = chebyshevPoints(FINEST_GRID + 1);

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** The x at which a run may sample. */
export class Lattice {
  readonly domain: Domain;
  private readonly step: number | undefined;
  /** A piece's lattice is that part of the whole one which lies in `own`. */
  private readonly part: { whole: Lattice; own: Domain } | undefined;

  constructor(domain: Domain, step: number | undefined, part?: { whole: Lattice; own: Domain }) {
    this.domain = domain;
    this.step = step;
    this.part = part;
  }

  within({ fitted, own }: Span): Lattice {
    const isWhole = own[0] === this.domain[0] && own[1] === this.domain[1];
    return isWhole ? this : new Lattice(fitted, this.step, { whole: this, own });
  }

  get isPiece(): boolean {
    return this.part !== undefined;
  }

  /** Those of the x that lie in it. */
  among(x: Float64Array): Float64Array {
    const [low, high] = this.part?.own ?? [-Infinity, Infinity];
    return x.filter((at) => at >= low && at <= high);
  }

  /** The nearest thing to a Chebyshev grid; all of the lattice, if that is no larger. */
  grid(intervals: number): number[] {
    const [a, b] = this.domain;
    const steps = this.step && (b - a) / this.step <= intervals ? this.step : undefined;
    const wanted = steps
      ? Array.from({ length: intervals + 1 }, (_, k) => a + k * steps)
      : chebyshevPoints(intervals + 1, this.domain);
    return [...new Set([...wanted].map((x) => this.snap(x)))];
  }

  /** Points that no Chebyshev grid has, spread by the golden ratio. */
  offGrid(count: number): number[] {
    const angles = Array.from({ length: count }, (_, k) => Math.PI * (((k + 1) * GOLDEN_RATIO) % 1));
    return angles.map((angle) => this.snap(fromUnit(-Math.cos(angle), this.domain)));
  }

  /** The point halfway in angle from `left` to `right`, if there is one strictly between them. */
  between(left: number, right: number): number | undefined {
    const angle = (this.angle(left) + this.angle(right)) / 2;
    const middle = this.snap(fromUnit(UNIT_GRID[Math.round((angle / Math.PI) * FINEST_GRID)], this.domain));
    return middle > left && middle < right ? middle : undefined;
  }

  angle(x: number): number {
    return angleOf(toUnit(x, this.domain));
  }

  /** The nearest point to x. */
  snap(x: number): number {
    if (this.part) {
      const {
        whole,
        own: [low, high],
      } = this.part;
      const near = whole.snap(clamp(x, low, high));
      return whole.snap(near + (near < low ? 1 : near > high ? -1 : 0) * (this.step ?? 0));
    }
    if (this.step === undefined) return x;
    const [a, b] = this.domain;
    const steps = Math.min(Math.round((x - a) / this.step), levelsOf({ domain: [a, b], step: this.step }) - 1);
    return Math.min(b, a + steps * this.step);
  }
}
