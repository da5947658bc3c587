import { type Evidence, MAX_FEATURES } from "../regression/evidence.ts";
import { type Feature, focusOn, type Place, placeOf } from "../regression/features.ts";
import { type Observations, residualsOf } from "../regression/observations.ts";
import { cutoffDegree, type Prior, withoutFeature } from "../regression/prior.ts";
import { withVarianceFloor } from "../regression/variance-floor.ts";
import type { Focus } from "../regression/warp.ts";
import { PROPOSAL } from "../tuning.ts";
import { spectrumReaching } from "./coordinates.ts";
import { likeliestKink, strongestBump } from "./residual-scans.ts";

const MAX_FOCI = 4;
const END_FOCI: Focus[] = [0, Math.PI].map((angle) => ({ angle, depth: 0.2, strength: 1 }));

/** Priors one step from `prior`, in groups of a kind: with a part added, exchanged for another, or taken away. */
export function neighboursOf(prior: Prior, evidence: Evidence): Prior[][] {
  const { data, information } = evidence;
  const { warp, features } = prior;
  const withCutoff = (factor: number, { spectrum, ...rest }: Prior): Prior => {
    const degree = factor * cutoffDegree(spectrum, information);
    return { ...rest, spectrum: spectrumReaching(degree, spectrum.level, spectrum.sharpness, information) };
  };
  // A new part takes over some of the series' work, so each is tried with shorter series too.
  const varied = (factors: number[], priors: Prior[]): Prior[] =>
    priors.flatMap((each) => factors.map((factor) => withCutoff(factor, each)));

  // A peak shows in the residuals if the fit missed it (without this proposal the least gain falls from 1.11 to 0.61), and in
  // those of a lower-degree fit if the series absorbed it.
  const floored = withVarianceFloor(data);
  const leftBy = (factor: number, observations: Observations): Observations =>
    residualsOf(observations, evidence.posteriorMean(withCutoff(factor, prior))(data.t));
  const missed = strongestBump(leftBy(1, data));
  const absorbed = strongestBump(leftBy(0.4, floored));

  const removals = [
    ...warp.foci.map((focus, k) => ({
      place: placeOf(focus),
      rest: { ...prior, warp: { ...warp, foci: warp.foci.toSpliced(k, 1) } },
    })),
    ...features.map((place, k) => ({ place, rest: withoutFeature(prior, k) })),
  ];
  const foci = [
    ...[missed, absorbed, { ...absorbed, width: 3 * absorbed.width }].map(focusOn),
    broadFocusOn(absorbed),
    ...END_FOCI,
  ];
  const corners = [likeliestKink(prior, evidence), absorbed.centre, -1, 1];
  const kinked = [
    ...corners.flatMap((centre) => withKink(prior, centre)),
    ...removals.flatMap(({ place, rest }) => withKink(rest, place.centre)),
  ];
  const refocused = removals.flatMap(({ place, rest }) =>
    [focusOn(place), focusOn({ ...place, width: 5 * place.width }), broadFocusOn(place)].flatMap((focus) =>
      withFocus(rest, focus),
    ),
  );
  const reshaped = removals.flatMap(({ place, rest }) =>
    withFeature(rest, { ...absorbed, ...place, kind: "kind" in place && place.kind === "pole" ? "bump" : "pole" }),
  );
  const focused = foci.flatMap((focus) => withFocus(prior, focus));
  const reduced = removals.map(({ rest }) => rest);
  return [
    varied([0.5, 0.9], focused),
    [...withFeature(prior, missed), ...varied([0.15, 0.3, 0.6, 1], withFeature(prior, absorbed))],
    varied([0.15, 0.5, 1], [...withFeature(prior, { ...absorbed, kind: "pole" }), ...reshaped]),
    varied([0.3, 0.9], kinked),
    [...varied([0.5, 1, 1.8], reduced), ...varied([0.6, 1], refocused)],
  ];
}

/** Beside high noise, a broad feature looks narrow. */
function broadFocusOn({ centre }: Place): Focus {
  return { ...focusOn({ centre, width: PROPOSAL.broadWidth }), strength: PROPOSAL.broadStrength };
}

function withFocus(prior: Prior, focus: Focus): Prior[] {
  const { warp } = prior;
  return warp.foci.length < MAX_FOCI ? [{ ...prior, warp: { ...warp, foci: [...warp.foci, focus] } }] : [];
}

function withFeature(prior: Prior, feature: Feature): Prior[] {
  return prior.features.length < MAX_FEATURES ? [{ ...prior, features: [...prior.features, feature] }] : [];
}

/** A kink next to an end is proposed as an endpoint singularity. */
function withKink(prior: Prior, centre: number): Prior[] {
  if (Math.abs(centre) < 1 - PROPOSAL.endWidth)
    return withFeature(prior, { kind: "kink", centre, width: PROPOSAL.kinkWidth, level: 0 });
  return withFeature(prior, { kind: "end", centre: Math.sign(centre), width: PROPOSAL.endWidth, level: 0, power: 0.5 });
}
