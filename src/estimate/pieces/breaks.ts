export const BREAK_KINDS = ["jump", "kink", "given", "detail"] as const;

/** Where one piece ends and the next begins. An x on it belongs to the piece on its right. */
export interface Break {
  x: number;
  kind: (typeof BREAK_KINDS)[number];
  /** Holds the true place. No bound holds inside a jump's. */
  interval: [number, number];
}
