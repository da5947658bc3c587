import { addSample, emptyMoments } from "../../src/math/statistics/moments.ts";
import type { Random } from "../../src/math/statistics/random.ts";
import type { Oracle } from "../../src/samples/oracle.ts";

/** A method's view of a random function, with nothing in between. */
export function oracleOf(draw: (x: number, random: Random) => number, random: Random): Oracle {
  return async ({ x, count }) => {
    const moments = emptyMoments(x.length);
    for (let i = 0; i < x.length; i++) for (let n = 0; n < count[i]; n++) addSample(moments, i, draw(x[i], random));
    return moments;
  };
}
