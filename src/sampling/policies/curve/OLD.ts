import type { Point } from "../../../models/field.ts";
import type { Plan } from "../../../samples/samples.ts";
import { refuseUndefinedStretch } from "../../../samples/missing.ts";
import type { Options } from "../../options.ts";
import type { Oracle } from "../../../samples/oracle.ts";
import { Lattice } from "./grids.ts";
import { Sampling } from "../../sampler.ts";

/** Takes a run's samples in one variable. */
export class Sampler extends Sampling {
  readonly lattice: Lattice;

  constructor(options: Options, oracle: Oracle) {
    super(options, oracle);
    this.lattice = new Lattice(options.domain, options.step);
  }

  nodeAt([x]: Point): number {
    return x;
  }

  pointOf(x: number): Point {
    return [x];
  }

  override async take(wanted: Plan): Promise<void> {
    await super.take(wanted);
    refuseUndefinedStretch(this.nodes);
  }
}
