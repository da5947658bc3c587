import type { SurfaceEstimation, SurfaceSamples } from "../../models/tensor/tensor-model.ts";
import type { Point } from "../../models/field.ts";
import type { Answer, Plan } from "../../samples/samples.ts";
import { placeFor } from "../../models/tensor/design.ts";
import { domainOf, placeName, pointOf } from "../../space/variable.ts";
import { spreadPoint } from "../../space/spread.ts";
import { nearest } from "../../math/statistics/nearest.ts";
import { Random } from "../../math/statistics/random.ts";
import { Lattice } from "./curve/grids.ts";
import { Sampling } from "../sampler.ts";
import { Space } from "../../space/space.ts";
import type { Oracle } from "../../samples/oracle.ts";
import { PointSet } from "../../samples/labels.ts";
import type { SurfaceOptions } from "./tensor/types.ts";
import { refuseUndefinedRegion } from "../../samples/undefined-region.ts";

const SHIFT_STREAM = 2;
/** With steps, points of the sequence coincide. After so many in a row, the lattice is taken to be full. */
const MOST_REPEATS = 500;

/** Takes a run's samples in several variables. Within it, a node's x is its number among the `places`. */
export class BoxSampler extends Sampling implements SurfaceSamples {
  readonly places: PointSet;
  readonly space: Space;
  private readonly shifts: number[];
  private drawn = 0;

  constructor(options: SurfaceOptions, oracle: Oracle) {
    const { variables, seed, inherited = [] } = options;
    const places = new PointSet(variables);
    const numbered = inherited.map(
      ({ plan, moments }): Answer => ({ plan: { ...plan, x: places.number(plan.x) }, moments }),
    );
    super(
      { ...options, inherited: numbered },
      ({ x, count }) => oracle({ x: places.coordinates(x), count }),
      (node) => placeName(places.list[node], variables),
    );
    this.places = places;
    const lattices = variables.map((variable) => new Lattice(domainOf(variable), variable.step));
    this.space = new Space(variables.map(domainOf), (x) => x.map((value, j) => lattices[j].snap(value)));
    const random = new Random(seed, SHIFT_STREAM);
    this.shifts = variables.map(() => random.uniform());
  }

  get points(): SurfaceSamples["points"] {
    return this.places.inCube();
  }

  nodeAt(point: Point): number {
    return this.places.number(Float64Array.from(point))[0];
  }

  pointOf(node: number): Point {
    return this.places.list[node];
  }

  /** The numbers of at most `count` points that have not been asked for, spread as the estimate's detail is. */
  fresh(count: number, estimation?: SurfaceEstimation): number[] {
    const numbers: number[] = [];
    for (let repeats = 0; numbers.length < count && repeats < MOST_REPEATS; repeats++) {
      const known = this.places.size;
      const even = spreadPoint(this.drawn++, this.shifts);
      const x = pointOf(estimation ? placeFor(estimation, even) : even, this.places.variables);
      const number = this.nodeAt(this.space.snap(x));
      if (number < known) continue;
      numbers.push(number);
      repeats = 0;
    }
    return numbers;
  }

  /** The numbers of at most `count` new points around a node, as far off as the nodes lie apart there. */
  around(node: number, count: number): number[] {
    const { points, places, space, shifts } = this;
    const radius = space.distance(places.list[node], places.list[nearest(points, points, node, node)]);
    const known = places.size;
    const moves = Array.from({ length: count }, () => spreadPoint(this.drawn++, shifts).map((u) => radius * u));
    return [...new Set(moves.map((move) => this.nodeAt(space.moved(places.list[node], move))))].filter(
      (x) => x >= known,
    );
  }

  override async take(wanted: Plan): Promise<void> {
    await super.take(wanted);
    refuseUndefinedRegion(this.nodes, this.places);
  }
}
