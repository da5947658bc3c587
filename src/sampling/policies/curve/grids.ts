import { angleOf } from "../../../math/chebyshev/angles.ts";
import { type Domain, fromUnit, toUnit } from "../../../math/chebyshev/domain.ts";
import { chebyshevPoints } from "../../../math/chebyshev/points.ts";
import type { Dataset } from "../../../samples/samples.ts";
import type { Span } from "../../../space/breaks.ts";
import { domainOf, nearestValue, type Variable } from "../../../space/variable.ts";

/** Gaps are halved on the Chebyshev grid with this many intervals, in which all the coarser ones are nested. */
export const FINEST_GRID = 2 ** 12;
const UNIT_GRID = chebyshevPoints(FINEST_GRID + 1);

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** The nested Chebyshev grids of a variable, or of one of its pieces, moved to its steps. */
export class Grids {
  readonly domain: Domain;
  private readonly variable: Variable;
  private readonly own: Domain | undefined;

  constructor(variable: Variable, piece?: Span) {
    const isWhole = !piece || (piece.own[0] === variable.domain[0] && piece.own[1] === variable.domain[1]);
    this.variable = variable;
    this.domain = isWhole ? domainOf(variable) : piece.fitted;
    this.own = isWhole ? undefined : piece.own;
  }

  get isPiece(): boolean {
    return this.own !== undefined;
  }

  /** Those of the x that lie in it. */
  among(x: Float64Array): Float64Array {
    const [low, high] = this.own ?? [-Infinity, Infinity];
    return x.filter((at) => at >= low && at <= high);
  }

  /** The nearest thing to a Chebyshev grid; all of the steps, if that is no larger. */
  grid(intervals: number): number[] {
    const [a, b] = this.domain;
    const { step } = this.variable;
    const steps = step && (b - a) / step <= intervals ? step : undefined;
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
    return nearestValue(x, this.variable, this.own);
  }
}

export function gridsOf({ labels }: Dataset, piece?: Span): Grids {
  return new Grids(labels.space.variables[0], piece);
}
