import type { Point } from "../../estimate/field.ts";
import type { Plan } from "../../estimate/samples.ts";
import { refuseUndefinedStretch } from "../missing.ts";
import type { Options } from "../options.ts";
import type { Oracle } from "../oracle.ts";
import { Lattice } from "./lattice.ts";
import { Sampling } from "./sampling.ts";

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
