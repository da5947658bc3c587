/** The ids in [from, to), which may be handed out once the clock has passed `until`. */
export interface Stretch {
  from: number;
  to: number;
  until: number;
}

/** Leases end on a grid this fine, so that those of many small asks join into a few stretches. */
const STEPS_PER_LEASE = 100;

export function leaseEnd(now: number, seconds: number): number {
  const step = (1000 * seconds) / STEPS_PER_LEASE;
  return (Math.ceil(now / step) + STEPS_PER_LEASE) * step;
}

/** What lies between two stretches has been told, so neighbours may join across it. */
export function joined(stretches: readonly Stretch[]): Stretch[] {
  const kept: Stretch[] = [];
  for (const stretch of stretches.filter(({ from, to }) => from < to)) {
    const last = kept.at(-1);
    if (last?.until === stretch.until) last.to = stretch.to;
    else kept.push({ ...stretch });
  }
  return kept;
}

/** Ends the leases on the ids in [start, end). */
export function released(stretches: readonly Stretch[], start: number, end: number): Stretch[] {
  return joined(
    stretches.flatMap(({ from, to, until }) => [
      { from, to: Math.min(to, start), until },
      { from: Math.max(from, start), to: Math.min(to, end), until: 0 },
      { from: Math.max(from, end), to, until },
    ]),
  );
}
