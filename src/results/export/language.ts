/** What every template is filled with. Only numbers, checked names and escaped choices come from the request, so none of it can be code. */
interface Literals {
  a: string;
  b: string;
  /** A sentence for the opening comment. */
  summary: string;
}

export interface SeriesLiterals extends Literals {
  name: string;
  coefficients: string[];
  isPiece: boolean;
  /** Whether it needs a logarithm or an exponential. */
  isScaled: boolean;
  /** The expression for t in x, a and b, given the language's name for ln. */
  unit(log: string): string;
  toY: ToY;
}

/** The expression for y, given that for p, the name for exp, and the logistic of p if the usual one will not do. */
export type ToY = (p: string, exp: string, logistic?: string) => string;

export interface SurfaceLiterals extends Pick<SeriesLiterals, "summary" | "coefficients" | "toY"> {
  /** `complaint` is the message for a value outside [a, b]. */
  variables: (Pick<SeriesLiterals, "a" | "b" | "unit"> & { argument: string; complaint: string })[];
  degrees: number[];
  indices: number[][];
}

export interface PiecesLiterals extends Literals {
  breaks: string[];
  /** Of each piece's function. */
  names: string[];
  sources: string[];
}

export interface Language {
  /** Clenshaw's recurrence with the operations of `valueAt` in the same order, and so with the same rounding. */
  series(literals: SeriesLiterals): string;
  /** The pieces' functions, and `approximation`, which chooses among them. */
  pieces(literals: PiecesLiterals): string;
  /** A function with an argument for each variable. It tabulates the Tₖ of each, and adds up the terms. */
  surface(literals: SurfaceLiterals): string;
  preamble?: string;
}
