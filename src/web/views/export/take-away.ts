import { element } from "../../dom.ts";

const CONFIRMATION_MS = 1500;
const DOWNLOAD_START_MS = 60_000;

/** A page on plain HTTP has no clipboard unless it is on localhost; the text is then selected instead. */
export function copyOnClick(button: HTMLElement, source: HTMLElement): void {
  const label = button.textContent;
  button.ariaLive = "polite";
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(source.textContent ?? "");
      button.textContent = "Copied";
    } catch {
      getSelection()?.selectAllChildren(source);
      button.textContent = "Selected";
    }
    setTimeout(() => button.replaceChildren(label ?? ""), CONFIRMATION_MS);
  });
}

export function download(fileName: string, text: string): void {
  const link = element("a", "");
  link.href = URL.createObjectURL(new Blob([text]));
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_START_MS);
}
