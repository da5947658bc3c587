import type { XScale } from "../../math/chebyshev/domain.ts";
import type { YScale } from "../../math/link.ts";
import type { Variable } from "../../space/variable.ts";

/** What an axis measures. */
export interface Quantity {
  name: string;
  scale: YScale;
  /** Whether its values are Unix seconds. */
  isDate?: boolean;
  /** What its indices stand for. */
  choices?: string[];
}

type Column = string | number;

/** The fields of a result that say what its x and y are. */
export interface Measured {
  variables?: Variable[];
  xScale?: XScale;
  yScale?: YScale;
  columns?: { x: Column | Column[]; y: Column };
  dateColumns?: Column[];
  /** The name of one of several outputs. */
  yName?: string;
}

/** Each x, and y. A table's column gives its name, or else its number where no variable has a better one. */
export function quantitiesOf(result: Measured): { xs: Quantity[]; y: Quantity } {
  const { variables, xScale, yScale, columns, dateColumns = [], yName = "y" } = result;
  const quantity = (column: Column | undefined, otherwise: string, scale: YScale = "linear"): Quantity => ({
    name: typeof column === "number" ? `column ${column}` : (column ?? otherwise),
    scale,
    isDate: column !== undefined && dateColumns.includes(column),
  });
  const xColumns = [columns?.x].flat();
  const xs = variables?.map(({ name, scale, choices }, j) => ({
    ...quantity(xColumns[j], name, scale),
    ...(choices && { choices }),
    ...(typeof xColumns[j] === "number" && { name }),
  }));
  return { xs: xs ?? [quantity(xColumns[0], "x", xScale)], y: quantity(columns?.y, yName, yScale) };
}

export function axisLabel({ name, isDate }: Quantity): string {
  return isDate ? `${name} (UTC)` : name;
}
