import type { Browser, BrowserContextOptions, Locator } from "playwright-core";
import { expect, onTestFinished } from "vitest";

const PATIENCE = { timeout: 40_000, interval: 25 };

interface Visit extends BrowserContextOptions {
  /** Whether the test makes requests fail, each of which a browser reports in its console. */
  hasRefusals?: boolean;
}

/**
 * The page in a fresh browser context, for the length of the current test. That test fails if the page throws, logs an
 * error, breaks its content security policy or asks another origin for anything.
 */
export async function visit(browser: Browser, url: string, { hasRefusals, ...options }: Visit = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...options });
  context.setDefaultTimeout(PATIENCE.timeout);
  const page = await context.newPage();
  const faults: string[] = [];
  const requested: string[] = [];
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on("console", (message) => {
    const isExpected = hasRefusals && message.text().startsWith("Failed to load resource");
    if (message.type() === "error" && !isExpected) faults.push(message.text());
  });
  page.on("request", (request) => requested.push(request.url()));
  await page.addInitScript(
    `addEventListener("securitypolicyviolation", (event) => console.error("violated", event.violatedDirective))`,
  );
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
    expect(requested.filter((one) => new URL(one).origin !== new URL(url).origin)).toEqual([]);
  });
  await page.goto(url);

  const field = (label: string) => page.getByLabel(label, { exact: true });
  const headline = (name: string) => page.locator(`#headline div:has(dt:text-is("${name}")) .value`);
  return {
    page,
    faults,
    requested,
    field,
    headline,
    press: (name: string) => page.getByRole("button", { name, exact: true }).click(),
    async fill(source: string, values: Record<string, string>) {
      await page.getByRole("radio", { name: source }).check();
      for (const [label, value] of Object.entries(values)) await field(label).fill(value);
    },
    /** The messages that a screen reader would give with the field. */
    beside: (label: string) =>
      eventually(async () => {
        const ids = (await field(label).getAttribute("aria-describedby"))?.split(" ") ?? [];
        return (await Promise.all(ids.map((id) => page.locator(`#${id}`).allInnerTexts()))).join(" ");
      }),
    /** An assertion on the visible text, which waits until it holds. */
    text(target: string | Locator) {
      const locator = typeof target === "string" ? page.locator(target) : target;
      return eventually(async () => (await locator.filter({ visible: true }).allInnerTexts()).join("\n"));
    },
  };
}

export function eventually<T>(read: () => T | Promise<T>) {
  return expect.poll(read, PATIENCE);
}
