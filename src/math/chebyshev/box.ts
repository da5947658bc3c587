import { type Domain, domainOn, type XScale } from "./domain.ts";

export const MAX_VARIABLES = 6;

/** One of several inputs, as a request names it and its result repeats it. */
export interface Variable {
  name: string;
  domain: [number, number];
  scale?: XScale;
  step?: number;
}

export function domainOf({ domain, scale }: Variable): Domain {
  return domainOn(domain, scale);
}
