/** A margin that goes this share of the way to the edge hardly tells f from it. */
const NEARLY_THERE = 0.75;

/** Noise is even in f^κ, with κ = 1 − power/2, so a margin b towards the end of the range reaches to η + ln(1 − κb)/κ. */
export function marginToEdge(margin: number, power: number): number {
  const kappa = 1 - power / 2;
  if (kappa === 0) return margin;
  const way = Math.min(kappa * margin, NEARLY_THERE);
  return ((kappa * margin - way) / (1 - NEARLY_THERE) - Math.log1p(-way)) / kappa;
}

export function reachesTheEdge(margin: number, power: number): boolean {
  return (1 - power / 2) * margin >= NEARLY_THERE;
}
