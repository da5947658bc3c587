import { control } from "./controls.ts";
import { chooseSource, chosenSource, clearDomain } from "./request-form.ts";

/** Calls `fit` when a file is chosen, or dropped anywhere on the page. */
export function onTableFile(fit: () => void): void {
  const input = control("file");
  const showTarget = (shown: boolean): boolean => document.body.classList.toggle("dropping", shown);

  input.addEventListener("change", () => input.value && fit());
  addEventListener("dragover", (event) => {
    if (showTarget(event.dataTransfer?.types.includes("Files") ?? false)) event.preventDefault();
  });
  addEventListener("dragleave", () => showTarget(false));
  addEventListener("drop", (event) => {
    showTarget(false);
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    input.files = event.dataTransfer.files;
    if (chosenSource() !== "table") clearDomain();
    chooseSource("table");
    fit();
  });
}
