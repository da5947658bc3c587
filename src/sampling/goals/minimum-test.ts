import { difference, distance } from "../../math/linear/vectors.ts";
import { type Candidate, deviationsIn, lowest, type Test } from "./candidates.ts";
import { COMPARISON_RADIUS } from "./tuning.ts";

/**
 * Rejects a point as the minimum if another is significantly lower. Against its neighbours that tests the slope, so a
 * region shrinks as N^(-1/2); against the lowest it compares rival minima. Leaving out a comparison only widens a region.
 */
export class MinimumTest implements Test {
  private leader: Candidate | undefined;
  private readonly contenders: Candidate[] = [];
  /** Every pair of contenders is looked at, so their values and their places in the cube are kept in flat lists. */
  private readonly values: number[] = [];
  private readonly places: number[] = [];
  /** Each runner's distance to its nearest challenger so far. */
  private readonly nearest: number[] = [];

  judge(fresh: Candidate[], hopeless: number): void {
    const leader = lowest(this.leader ? [this.leader, ...fresh] : fresh);
    const challenged = leader === this.leader ? fresh : [...this.contenders, ...fresh];
    for (const site of challenged) challenge(site, leader);
    this.leader = leader;
    for (const site of fresh.filter(({ statistic }) => statistic <= hopeless)) {
      this.contenders.push(site);
      this.values.push(site.value);
      this.places.push(...site.t);
      this.nearest.push(Infinity);
      // Without noise, no other candidate can tell more against one than the lowest does.
      if (leader.loose.length > 0) this.compareLatest(hopeless);
    }
  }

  private compareLatest(hopeless: number): void {
    const { contenders, values, places, nearest } = this;
    const latest = contenders.length - 1;
    const variables = contenders[latest].t.length;
    for (let other = 0; other < latest; other++) {
      let squares = 0;
      for (let j = 0; j < variables; j++) {
        const step = places[latest * variables + j] - places[other * variables + j];
        squares += step * step;
      }
      const gap = Math.sqrt(squares);
      if (gap > COMPARISON_RADIUS * nearest[other] && gap > COMPARISON_RADIUS * nearest[latest]) continue;
      const higher = values[other] > values[latest] ? other : latest;
      if (gap > COMPARISON_RADIUS * nearest[higher] || contenders[higher].statistic > hopeless) continue;
      nearest[higher] = Math.min(nearest[higher], gap);
      challenge(contenders[higher], contenders[higher === latest ? other : latest]);
    }
  }

  errorAt({ loose }: Candidate): Float64Array {
    return difference(loose, this.leader?.loose ?? loose);
  }
}

function challenge(site: Candidate, by: Candidate): void {
  const [gap, slack] = [site.value - by.value, site.slack + by.slack];
  if (gap <= slack) return;
  // A standard error above this limit could not raise the statistic, so the sum may stop there.
  const deviation = distance(site.loose, by.loose, (gap - slack) / site.statistic);
  site.statistic = Math.max(site.statistic, deviationsIn(gap, slack, deviation));
}
