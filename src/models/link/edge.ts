/** From κb = this on, the margin hardly tells f from the end of its range, and the formula is continued linearly. */
const NEARLY_THERE = 0.75;

/**
 * If Var y ∝ f^power, then f^κ has constant variance, with κ = 1 − power/2. So a linearised margin b in η = ln f is really
 * −ln(1 − κb)/κ on the side towards f = 0.
 */
export function marginToEdge(margin: number, power: number): number {
  const kappa = 1 - power / 2;
  if (kappa === 0) return margin;
  const way = Math.min(kappa * margin, NEARLY_THERE);
  return ((kappa * margin - way) / (1 - NEARLY_THERE) - Math.log1p(-way)) / kappa;
}

export function reachesTheEdge(margin: number, power: number): boolean {
  return (1 - power / 2) * margin >= NEARLY_THERE;
}
