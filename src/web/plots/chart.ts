import type uPlot from "uplot";
import { element } from "../dom.ts";
import { downloadPicture } from "./picture.ts";
import { plotOf } from "./plot.ts";
import { valuesAt } from "./readout.ts";
import type { Caption, ChartSpec, Layer } from "./spec.ts";

const DARK = matchMedia("(prefers-color-scheme: dark)");
const FONT_PX = 11;

export function figureWithId(id: string, className = ""): HTMLElement {
  return Object.assign(element("figure", className), { id });
}

/** A plot with its title and key, which fills a <figure> and follows its size and the theme. */
export class Chart {
  readonly figure: HTMLElement;
  private readonly heading = element("figcaption", "");
  private readonly button = element("button", "link", "↓\u00a0PNG");
  private readonly canvas = element("div", "canvas");
  private readonly readout = element("div", "readout");
  private readonly resizing = new ResizeObserver(() => this.resize());
  private readonly repaint = (): void => this.plot?.redraw(false);
  private plot: uPlot | undefined;

  constructor(figure: HTMLElement) {
    this.figure = figure;
    this.canvas.role = "img";
    this.button.type = "button";
    figure.replaceChildren(this.heading, this.canvas, this.readout, this.button);
    figure.hidden = true;
  }

  /** Without a spec, the figure is hidden. */
  draw(spec: ChartSpec | undefined, caption: Caption): void {
    if (!spec) {
      this.clear();
      return;
    }
    const { title, summary } = spec;
    const keyed = spec.layers.filter(({ label }) => label);
    this.heading.replaceChildren(element("strong", "", title), ...keyed.map(keyOf).reverse());
    this.canvas.ariaLabel = `${title}: ${summary ?? keyed.map(({ label }) => label).join(", ")}`;
    this.button.ariaLabel = `Save as PNG: ${title}`;
    this.button.onclick = () => downloadPicture(spec, caption, this.plot?.scales.x);
    this.readout.textContent = "";
    this.figure.hidden = false;
    const showValues = ({ cursor: { idx } }: uPlot): void => {
      this.readout.textContent = typeof idx === "number" ? valuesAt(spec, idx) : "";
    };
    this.plot?.destroy();
    this.plot = plotOf(spec, this.canvas, { ...this.size(), fontPx: FONT_PX, hooks: { setCursor: [showValues] } });
    this.resizing.observe(this.canvas);
    DARK.addEventListener("change", this.repaint);
  }

  clear(): void {
    this.resizing.disconnect();
    DARK.removeEventListener("change", this.repaint);
    this.plot?.destroy();
    this.plot = undefined;
    this.figure.hidden = true;
  }

  private size(): { width: number; height: number } {
    return { width: this.canvas.clientWidth, height: this.canvas.clientHeight };
  }

  /** A figure in a hidden part of the page has no size to draw at. */
  private resize(): void {
    if (this.canvas.clientWidth > 0) this.plot?.setSize(this.size());
  }
}

function keyOf({ label, mark, ink }: Layer): HTMLElement {
  const key = element("span", `hint key ${mark}`, label);
  key.style.setProperty("--ink", `var(--${ink})`);
  return key;
}
