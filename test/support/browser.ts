import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const onPath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)));
const executablePath = process.env.CHROMIUM_PATH || onPath.find(existsSync);
const REMEDY = "chromium is not installed; put it on PATH, or name it in CHROMIUM_PATH";

/** Why the browser tests are skipped, if they are. In CI they never are: without a browser, they fail. */
export const browserMissing = !executablePath && process.env.CI !== "true" && REMEDY;

export function launchBrowser() {
  if (!executablePath) throw new Error(REMEDY);
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}
