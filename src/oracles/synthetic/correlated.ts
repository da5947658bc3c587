import { Random } from "../../math/statistics/random.ts";
import type { SyntheticModel } from "./model.ts";
import type { Draw } from "./noise.ts";

/** The shared sequence restarts from a stream of its own this often, so that any j is quick to reach. */
const BLOCK = 256;

/**
 * The noise of samples j = offset, offset + 1, … at one x. Each takes the j-th value of a sequence that all x share
 * with probability √correlation, and a value of its own otherwise. Unlike a weighted sum, that keeps every noise law.
 */
export function correlatedNoise({ draw, correlation }: SyntheticModel, runSeed: number, offset: number): Draw {
  const sharing = Math.sqrt(correlation);
  // Negative streams, since the methods count theirs up from 0.
  const blockOf = (j: number): Random => new Random(runSeed, -1 - Math.floor(j / BLOCK));
  let shared = blockOf(offset);
  for (let skipped = 0; skipped < offset % BLOCK; skipped++) draw(shared);
  let j = offset;
  return (random) => {
    const common = draw(shared);
    if (++j % BLOCK === 0) shared = blockOf(j);
    return random.uniform() < sharing ? common : draw(random);
  };
}
