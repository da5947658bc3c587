import { difference, distance } from "../../math/linear/vectors.ts";
import { type Candidate, deviationsIn, lowest, type Test } from "./candidates.ts";

/** A lower candidate is compared unless it lies this many times as far away as another that was. */
const NEAR = 2;

/**
 * Rejects a point as the minimum if another is significantly lower. Against its neighbours that tests the slope, so a region
 * shrinks as N^(-1/2); against the lowest of all it races the rivals' heights. Leaving out a comparison only widens a region.
 */
export class Race implements Test {
  private leader: Candidate | undefined;
  private readonly runners: Candidate[] = [];
  /** Every pair of runners is looked at, so their values and their places in the cube are kept in flat lists. */
  private readonly values: number[] = [];
  private readonly places: number[] = [];
  /** Each runner's distance to its nearest challenger so far. */
  private readonly nearest: number[] = [];

  judge(fresh: Candidate[], hopeless: number): void {
    const leader = lowest(this.leader ? [this.leader, ...fresh] : fresh);
    const challenged = leader === this.leader ? fresh : [...this.runners, ...fresh];
    for (const site of challenged) challenge(site, leader);
    this.leader = leader;
    for (const site of fresh.filter(({ evidence }) => evidence <= hopeless)) {
      this.runners.push(site);
      this.values.push(site.value);
      this.places.push(...site.t);
      this.nearest.push(Infinity);
      // Without noise, no other candidate can tell more against one than the lowest does.
      if (leader.loose.length > 0) this.compareLatest(hopeless);
    }
  }

  private compareLatest(hopeless: number): void {
    const { runners, values, places, nearest } = this;
    const latest = runners.length - 1;
    const variables = runners[latest].t.length;
    for (let other = 0; other < latest; other++) {
      let squares = 0;
      for (let j = 0; j < variables; j++) {
        const step = places[latest * variables + j] - places[other * variables + j];
        squares += step * step;
      }
      const gap = Math.sqrt(squares);
      if (gap > NEAR * nearest[other] && gap > NEAR * nearest[latest]) continue;
      const higher = values[other] > values[latest] ? other : latest;
      if (gap > NEAR * nearest[higher] || runners[higher].evidence > hopeless) continue;
      nearest[higher] = Math.min(nearest[higher], gap);
      challenge(runners[higher], runners[higher === latest ? other : latest]);
    }
  }

  errorAt({ loose }: Candidate): Float64Array {
    return difference(loose, this.leader?.loose ?? loose);
  }
}

function challenge(site: Candidate, by: Candidate): void {
  const [gap, slack] = [site.value - by.value, site.slack + by.slack];
  if (gap <= slack) return;
  // With an error of this size it would tell nothing new, so the long rows need not be read to their ends.
  const deviation = distance(site.loose, by.loose, (gap - slack) / site.evidence);
  site.evidence = Math.max(site.evidence, deviationsIn(gap, slack, deviation));
}
