import type { ExportRequest } from "../../../results/export-code.ts";
import { callForText } from "../../api/client.ts";
import type { AnyApproximation } from "../../api/types.ts";
import { asLines } from "../../curl.ts";
import { byId } from "../../dom.ts";
import { Latest } from "../../latest.ts";
import { reportFailure } from "../notices.ts";
import { copyOnClick, download } from "./take-away.ts";

type Format = ExportRequest["format"] | "json";

const FORMATS: Record<Format, { name: string; extension: string }> = {
  json: { name: "JSON", extension: "json" },
  python: { name: "Python", extension: "py" },
  javascript: { name: "JavaScript", extension: "js" },
  c: { name: "C", extension: "c" },
  r: { name: "R", extension: "R" },
  matlab: { name: "MATLAB", extension: "m" },
};

const choice = byId<HTMLSelectElement>("format");
const code = byId("code");
const latest = new Latest();
let refresh = (): void => {};

choice.append(...Object.entries(FORMATS).map(([format, { name }]) => new Option(name, format)));
choice.addEventListener("change", () => refresh());
copyOnClick(byId("copy-code"), code);
copyOnClick(byId("copy-curl"), byId("curl"));
byId("download-code").addEventListener("click", () =>
  download(`approximation.${FORMATS[choice.value as Format].extension}`, code.textContent ?? ""),
);

/** Shows the result as JSON or as code, and again whenever the format changes. */
export function showExport(approximation: AnyApproximation, shown: AbortSignal): void {
  const { nodes: _nodes, band: _band, ...curve } = approximation;
  const write = async (format: string, signal: AbortSignal): Promise<void> => {
    code.textContent = "";
    code.textContent =
      format === "json" ? asLines(approximation) : await callForText("export", { body: { ...curve, format }, signal });
  };
  refresh = (): void => {
    const signal = AbortSignal.any([shown, latest.start()]);
    reportFailure(write(choice.value, signal), signal);
  };
  refresh();
}
