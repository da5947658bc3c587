/** What every template is filled with. Only numbers come from the request, so none of it can be code. */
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
  /** The expression for y, given that for p, the name for exp, and the logistic of p if the usual one will not do. */
  toY(p: string, exp: string, logistic?: string): string;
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
  preamble?: string;
}
