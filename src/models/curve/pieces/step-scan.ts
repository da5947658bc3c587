import { clamp } from "../../../math/statistics/arrays.ts";
import { averageBlocks } from "../bound/blocks.ts";
import { MAX_OBSERVATIONS } from "../regression/cells.ts";
import type { Observations } from "../regression/observations.ts";
import { BREAKS } from "../tuning.ts";
import { examineWindow, type StepCandidate } from "./examine-window.ts";

export const LEAST_WINDOW = 8;
/** Windows overlap so much that each gap is near the middle of one. */
const OVERLAP = 4;

/** The observations in blocks of one size, and what each window of them has shown. */
interface Scale {
  blocks: Observations;
  seen: Map<number, StepCandidate | undefined>;
}

/**
 * Looks for steps in windows of every width. Each step that is found leaves two stretches to search again, so all
 * stretches share one grid of windows, and each window is examined once.
 */
export class StepScan {
  private readonly data: Observations;
  private readonly scales = new Map<number, Scale>();

  constructor(data: Observations) {
    this.data = data;
  }

  /** The step with the most evidence among the observations from `from` up to `to`. Very many are searched in blocks. */
  clearestIn(from: number, to: number): StepCandidate | undefined {
    const { length } = this.data.t;
    let blockSize = Math.ceil(length / MAX_OBSERVATIONS);
    while (blockSize > 1 && to - from <= MAX_OBSERVATIONS * Math.ceil(blockSize / 2))
      blockSize = Math.ceil(blockSize / 2);
    const scale = this.scaleOf(blockSize);
    const last = to === length ? scale.blocks.t.length : Math.floor(to / blockSize);
    const best = clearestWindow(scale, Math.ceil(from / blockSize), last);
    if (!best) return undefined;
    const start = best.from * blockSize;
    const candidate = blockSize === 1 ? best.candidate : examineWindow(slice(this.data, start, best.to * blockSize));
    return candidate && { ...candidate, members: candidate.members.map((member) => start + member) };
  }

  private scaleOf(blockSize: number): Scale {
    const scale = this.scales.get(blockSize) ?? { blocks: averageBlocks(this.data, blockSize), seen: new Map() };
    this.scales.set(blockSize, scale);
    return scale;
  }
}

function clearestWindow(
  { blocks, seen }: Scale,
  first: number,
  last: number,
): { candidate: StepCandidate; from: number; to: number } | undefined {
  const size = last - first;
  let best: { candidate: StepCandidate; from: number; to: number } | undefined;
  for (let wanted = LEAST_WINDOW; size >= LEAST_WINDOW && wanted < 2 * size; wanted *= 2) {
    const width = Math.min(wanted, size);
    const stride = Math.ceil(width / OVERLAP);
    for (let start = first - (first % stride); start < last - width + stride; start += stride) {
      const from = clamp(start, first, last - width);
      const to = from + width;
      const key = from * blocks.t.length + to;
      if (!seen.has(key)) seen.set(key, examineWindow(slice(blocks, from, to), BREAKS.suspect));
      const candidate = seen.get(key);
      if (!candidate || candidate.evidence <= (best?.candidate.evidence ?? 0)) continue;
      const isCentral = (from === first || candidate.gap >= stride) && (to === last || candidate.gap <= width - stride);
      if (isCentral) best = { candidate, from, to };
    }
  }
  return best;
}

function slice({ t, y, variance }: Observations, from: number, to: number): Observations {
  return { t: t.subarray(from, to), y: y.subarray(from, to), variance: variance.subarray(from, to) };
}
