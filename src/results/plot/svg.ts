type Attributes = Record<string, string | number>;

/** Text as XML can hold it. Control characters it cannot hold at all. */
function escaped(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ").replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** A tenth of a pixel is finer than can be seen. */
function pixels(value: number): string {
  return String(Math.round(10 * value) / 10);
}

/** A string is the element's text, and an array its children. */
export function element(name: string, attributes: Attributes, content: string | string[] = ""): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "number" ? pixels(value) : escaped(value)}"`,
  );
  const inner = typeof content === "string" ? escaped(content) : `\n${content.join("\n")}\n`;
  return `<${name}${pairs.join("")}${inner ? `>${inner}</${name}>` : "/>"}`;
}

export function pointList(points: [number, number][]): string {
  return points.map((point) => point.map(pixels).join()).join(" ");
}

export interface Drawing {
  heading: string;
  parts: string[];
  /** If it is not that of one frame. */
  size?: { width: number; height: number };
}

export function drawHeading(heading: string, left: number): string {
  return element("text", { x: left, y: 26, "font-size": 16, "font-weight": "bold" }, heading);
}
