import { type Evidence, MAX_FEATURES } from "../regression/evidence.ts";
import { type Feature, focusOn, type Place, placeOf } from "../regression/features.ts";
import { type Prior, reach, withoutFeature } from "../regression/model.ts";
import { type Observations, residualsOf } from "../regression/observations.ts";
import { withVarianceFloor } from "../regression/variance-floor.ts";
import type { Focus } from "../regression/warp.ts";
import { spectrumReaching } from "./coordinates.ts";
import { likeliestKink } from "./likeliest-kink.ts";
import { strongestBump } from "./strongest-bump.ts";

const MAX_FOCI = 4;
const KINK_WIDTH = 0.05;
const END_WIDTH = 0.02;
const BROAD_WIDTH = 0.1;
const BROAD_STRENGTH = 8;
const END_FOCI: Focus[] = [0, Math.PI].map((angle) => ({ angle, depth: 0.2, strength: 1 }));

/** Models one step from `model`, in groups of a kind: with a part added, exchanged for another, or taken away. */
export function neighboursOf(model: Prior, evidence: Evidence): Prior[][] {
  const { data, information } = evidence;
  const { warp, features } = model;
  const withReach = (factor: number, { spectrum, ...rest }: Prior): Prior => ({
    ...rest,
    spectrum: spectrumReaching(factor * reach(spectrum, information), spectrum.level, spectrum.sharpness, information),
  });
  // A new part takes over some of the series' work, so each is tried with shorter series too.
  const varied = (factors: number[], models: Prior[]): Prior[] =>
    models.flatMap((each) => factors.map((factor) => withReach(factor, each)));

  // Something local shows in the residuals if the fit missed it, and in those of a stiffer fit if the fit bent to it.
  const floored = withVarianceFloor(data);
  const leftBy = (factor: number, observations: Observations): Observations =>
    residualsOf(observations, evidence.posteriorMean(withReach(factor, model))(data.t));
  const missed = strongestBump(leftBy(1, data));
  const absorbed = strongestBump(leftBy(0.4, floored));

  const removals = [
    ...warp.foci.map((focus, k) => ({
      place: placeOf(focus),
      rest: { ...model, warp: { ...warp, foci: warp.foci.toSpliced(k, 1) } },
    })),
    ...features.map((place, k) => ({ place, rest: withoutFeature(model, k) })),
  ];
  const foci = [
    ...[missed, absorbed, { ...absorbed, width: 3 * absorbed.width }].map(focusOn),
    broadFocusOn(absorbed),
    ...END_FOCI,
  ];
  const corners = [likeliestKink(model, evidence), absorbed.centre, -1, 1];
  const kinked = [
    ...corners.flatMap((centre) => withKink(model, centre)),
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
  const reduced = removals.map(({ rest }) => rest);
  return [
    varied(
      [0.5, 0.9],
      foci.flatMap((focus) => withFocus(model, focus)),
    ),
    [...withFeature(model, missed), ...varied([0.15, 0.3, 0.6, 1], withFeature(model, absorbed))],
    varied([0.15, 0.5, 1], [...withFeature(model, { ...absorbed, kind: "pole" }), ...reshaped]),
    varied([0.3, 0.9], kinked),
    [...varied([0.5, 1, 1.8], reduced), ...varied([0.6, 1], refocused)],
  ];
}

/** A stretch of loud noise makes what is near it look narrow, and tuning from a narrow focus to a broad one is slow. */
function broadFocusOn({ centre }: Place): Focus {
  return { ...focusOn({ centre, width: BROAD_WIDTH }), strength: BROAD_STRENGTH };
}

function withFocus(model: Prior, focus: Focus): Prior[] {
  const { warp } = model;
  return warp.foci.length < MAX_FOCI ? [{ ...model, warp: { ...warp, foci: [...warp.foci, focus] } }] : [];
}

function withFeature(model: Prior, feature: Feature): Prior[] {
  return model.features.length < MAX_FEATURES ? [{ ...model, features: [...model.features, feature] }] : [];
}

/** Next to an end a kink is hardly one, so there it is a singular end. */
function withKink(model: Prior, centre: number): Prior[] {
  if (Math.abs(centre) < 1 - END_WIDTH)
    return withFeature(model, { kind: "kink", centre, width: KINK_WIDTH, level: 0 });
  return withFeature(model, { kind: "end", centre: Math.sign(centre), width: END_WIDTH, level: 0, power: 0.5 });
}
