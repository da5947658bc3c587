/** A colour of theme.css. */
export type Ink =
  | "accent"
  | "truth"
  | "samples"
  | "band"
  | "bar"
  | "outside"
  | "missed"
  | "error"
  | "found"
  | "lowest"
  | "highest"
  | "text"
  | "muted"
  | "grid"
  | "card";

/** Read anew at each drawing, so that the plots follow the theme. */
export function colourOf(ink: Ink): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${ink}`);
}

export function fontOf(size: number): string {
  return `${size}px ${getComputedStyle(document.body).fontFamily}`;
}
