import uPlot from "uplot";
import { element } from "../dom.ts";
import { figure, figureTo } from "../format.ts";
import { axis, ink, padded, type Range, type Scale } from "./axes.ts";
import { type Layer, seriesOf, type Values } from "./marks.ts";

export interface ChartSpec {
  title: string;
  x: number[];
  /** Later ones are drawn on top. */
  layers: Layer[];
  /** Charts of one group share their cursor and their zoom in x. */
  group?: string;
  xName?: string;
  xScale?: Scale;
  yScale?: Scale;
  /** Values that the y axis reaches, besides the layers'. */
  reach?: number[];
}

const DARK = matchMedia("(prefers-color-scheme: dark)");

/** A plot with its title and key, which fills a <figure> and follows its size and the theme. */
export class Chart {
  private readonly figure: HTMLElement;
  private readonly canvas = element("div", "canvas");
  private readonly readout = element("div", "readout");
  private readonly resizing = new ResizeObserver(() => this.plot?.setSize(this.size()));
  private readonly repaint = (): void => this.plot?.redraw(false);
  private plot: uPlot | undefined;

  constructor(figure: HTMLElement) {
    this.figure = figure;
    this.canvas.role = "img";
  }

  /** Without a spec, the figure is hidden. */
  draw(spec: ChartSpec | undefined): void {
    this.clear();
    if (!spec) return;
    const { title, x, layers } = spec;
    this.canvas.ariaLabel = `${title}: ${layers.map(({ label }) => label).join(", ")}`;
    const caption = element("figcaption", "", element("strong", "", title), ...layers.map(keyOf).reverse());
    this.figure.replaceChildren(caption, this.canvas, this.readout);
    this.figure.hidden = false;
    // uPlot draws nothing on a range of x under 1e-16.
    const unit = Math.min(1, 10 ** Math.floor(Math.log10(x[x.length - 1] - x[0])));
    const data: uPlot.AlignedData = [x.map((at) => at / unit), ...layers.flatMap(({ rows }) => rows)];
    this.plot = new uPlot(this.options(spec, unit), data, this.canvas);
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

  private options(spec: ChartSpec, xUnit: number): uPlot.Options {
    const { layers, group, xScale, yScale, reach = [] } = spec;
    const series = [{}];
    const bands: uPlot.Band[] = [];
    for (const layer of layers) {
      if (layer.mark === "band") bands.push({ series: [series.length, series.length + 1], fill: ink(layer.ink) });
      series.push(...layer.rows.map(() => seriesOf(layer)));
    }
    const yRange = (_: uPlot, low: number, high: number): Range =>
      padded([Math.min(low, ...reach), Math.max(high, ...reach)]);
    const showValues = ({ cursor: { idx } }: uPlot): void => {
      this.readout.textContent = typeof idx === "number" ? valuesAt(spec, idx) : "";
    };
    return {
      ...this.size(),
      padding: [6, 18, 0, 0],
      series,
      bands,
      scales: { x: { time: false }, y: { range: yRange } },
      axes: [axis("x", xScale, xUnit), axis("y", yScale)],
      legend: { show: false },
      cursor: { y: false, points: { show: false }, ...(group && { sync: { key: group } }) },
      hooks: { setCursor: [showValues] },
    };
  }
}

function keyOf({ label, mark, ink }: Layer): HTMLElement {
  const key = element("span", `hint key ${mark}`, label);
  key.style.setProperty("--ink", `var(--${ink})`);
  return key;
}

function valuesAt({ x, xName = "x", yScale, layers }: ChartSpec, index: number): string {
  const values = layers.toReversed().flatMap(({ label, mark, rows: [row] }) => {
    const value = mark === "band" ? null : nearest(row, index);
    return value === null ? [] : [`${label}: ${figure(yScale === "powers" ? 10 ** value : value, 5)}`];
  });
  return [`${xName}: ${figureTo(x[index], (x[x.length - 1] - x[0]) / 1e4)}`, ...values].join("  ·  ");
}

/** Nodes are sparse among the x of a chart, and nobody can point at one exactly. */
function nearest(row: Values, index: number): number | null {
  for (let away = 0; away <= row.length / 100; away++) {
    const value = row[index - away] ?? row[index + away] ?? null;
    if (value !== null) return value;
  }
  return null;
}
