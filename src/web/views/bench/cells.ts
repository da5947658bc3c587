import { meansMissing, readNumeral } from "../../../numerals.ts";
import type { Variable } from "../../../space/variable.ts";
import type { Job, Row } from "../../api/types.ts";
import { extent, reading } from "../../format.ts";
import type { Draft } from "./drafts.ts";

/** An asked x is shown to this share of its domain, which is finer than a bench can set it. */
const RESOLUTION = 1e-4;
/** A longer x was computed, and not typed. */
const MOST_TYPED_CHARACTERS = 12;

/** A row as a tell takes it. */
export interface Sample {
  id: number;
  x?: unknown;
  y: unknown;
}

/** Why a draft cannot be saved yet. */
export interface Hitch {
  column: number;
  detail: string;
}

/** Turns a job's rows into the texts of cells, and back. The settings come first, and then the outputs. */
export class Cells {
  readonly settings: Variable[];
  readonly names: string[];
  private readonly request: Job["request"];

  constructor(request: Job["request"]) {
    const { variables, domain, xScale, outputs = [{ name: "y" }] } = request;
    this.request = request;
    this.settings = variables ?? [{ name: "x", domain: domain as [number, number], scale: xScale }];
    this.names = [...this.settings, ...outputs].map(({ name }) => name);
  }

  textsOf({ x, y }: Row): string[] {
    const settings = [x].flat().map((value, j) => settingText(value, this.settings[j]));
    return this.names.map((_, column) => settings[column] ?? (y ? String(y[column - settings.length] ?? "NaN") : ""));
  }

  read({ row, typed }: Draft): Sample | Hitch {
    const width = this.settings.length;
    // A cell that was left alone keeps all of its digits.
    const values: unknown[] = [row.x, row.y ?? []].flat();
    for (const [column, name] of this.names.entries()) {
      if (typed[column] === undefined && values[column] !== undefined) continue;
      const text = typed[column]?.trim() ?? "";
      const isOutput = column >= width;
      const value = this.settings[column]?.choices ? text : isOutput && meansMissing(text) ? null : readNumber(text);
      if (value === undefined) {
        const fault = text === "" ? "is empty. Write a number" : "must be a number, written like 0.25 or 1e-3";
        return { column, detail: `${name} ${fault}${isOutput ? ", or NaN for a failed run" : ""}.` };
      }
      values[column] = value;
    }
    const [x, y] = [values.slice(0, width), values.slice(width)];
    const isMoved = this.settings.some((_, column) => column in typed);
    const { variables, outputs } = this.request;
    return { id: row.id, y: outputs ? y : y[0], ...(isMoved && { x: variables ? x : x[0] }) };
  }
}

/** JSON would turn a number that overflows into a failed run. */
function readNumber(text: string): number | undefined {
  const value = readNumeral(text);
  return Number.isFinite(value) ? value : undefined;
}

function settingText(value: number | string, { name, domain, scale = "linear" }: Variable): string {
  if (typeof value === "string" || String(value).length <= MOST_TYPED_CHARACTERS) return String(value);
  const quantity = { name, scale };
  return reading(quantity, value, RESOLUTION * extent(quantity, domain)).replaceAll("−", "-");
}
