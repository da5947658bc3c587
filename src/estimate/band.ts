/** f lies between `lower` and `upper` at every x at once. The x are close enough to join by straight lines. */
export interface Band {
  x: number[];
  lower: number[];
  upper: number[];
}
