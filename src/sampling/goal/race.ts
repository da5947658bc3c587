import { difference, distance } from "../../math/linear/vectors.ts";
import { type Candidate, deviationsIn, lowest, type Test } from "./candidates.ts";

/** A lower candidate is compared unless it lies this many times as far away as another that was. */
const NEAR = 2;

interface Runner {
  site: Candidate;
  /** The distance to its nearest challenger so far. */
  nearest: number;
}

/**
 * Rejects a point as the minimum if another is significantly lower. Against its neighbours that tests the slope, so a region
 * shrinks as N^(-1/2); against the lowest of all it races the rivals' heights. Leaving out a comparison only widens a region.
 */
export class Race implements Test {
  private leader: Candidate | undefined;
  private readonly runners: Runner[] = [];

  judge(fresh: Candidate[], hopeless: number): void {
    const { runners } = this;
    const leader = lowest(this.leader ? [this.leader, ...fresh] : fresh);
    const challenged = leader === this.leader ? fresh : [...runners.map(({ site }) => site), ...fresh];
    for (const site of challenged) challenge(site, leader);
    this.leader = leader;
    // Without noise, no other candidate can tell more against one than the lowest does.
    const rivals = leader.loose.length > 0 ? runners : [];
    for (const site of fresh.filter(({ evidence }) => evidence <= hopeless)) {
      const entrant = { site, nearest: Infinity };
      for (const other of rivals) {
        const higher = other.site.value > site.value ? other : entrant;
        if (higher.site.evidence > hopeless) continue;
        const gap = distance(site.t, other.site.t);
        if (gap > NEAR * higher.nearest) continue;
        higher.nearest = Math.min(higher.nearest, gap);
        challenge(higher.site, higher === entrant ? other.site : site);
      }
      runners.push(entrant);
    }
  }

  errorAt({ loose }: Candidate): Float64Array {
    return difference(loose, this.leader?.loose ?? loose);
  }
}

function challenge(site: Candidate, by: Candidate): void {
  const evidence = deviationsIn(site.value - by.value, site.slack + by.slack, distance(site.loose, by.loose));
  site.evidence = Math.max(site.evidence, evidence);
}
