import { text as readText } from "node:stream/consumers";
import type { Browser, BrowserContextOptions, Locator, Route } from "playwright-core";
import { afterAll, beforeAll, beforeEach, expect, onTestFinished } from "vitest";
import { startApp, type TestApp } from "./app.ts";
import { browserMissing, launchBrowser } from "./browser.ts";
import { keyboardOf } from "./keyboard.ts";

const PATIENCE = { timeout: 40_000, interval: 25 };

interface Visit extends BrowserContextOptions {
  /** Whether the test makes requests fail, each of which a browser reports in its console. */
  hasRefusals?: boolean;
  /** A budget for the opening example in place of its own, which takes a second. */
  exampleBudget?: number;
}

/**
 * The page in a fresh browser context, for the length of the current test. That test fails if the page throws, logs an
 * error, breaks its content security policy or asks another origin for anything.
 */
export async function visit(browser: Browser, url: string, { hasRefusals, exampleBudget, ...options }: Visit = {}) {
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
  const questions: string[] = [];
  let declines = false;
  page.on("dialog", (dialog) => {
    // A test may listen and answer by itself.
    if (page.listenerCount("dialog") > 1) return;
    questions.push(dialog.message());
    void (declines ? dialog.dismiss() : dialog.accept());
    declines = false;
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
  if (exampleBudget) {
    const shrink = (route: Route) =>
      route.continue({ postData: { ...route.request().postDataJSON(), budget: exampleBudget } });
    await page.route("**/approximate", shrink, { times: 1 });
  }
  await page.goto(url);

  const field = (label: string) => page.getByLabel(label, { exact: true });
  const headline = (name: string) => page.locator(`#headline div:has(dt:text-is("${name}")) .value`);
  return {
    page,
    faults,
    requested,
    /** What the page has asked. The answer is yes, but for the one question that `decline` comes before. */
    questions,
    decline() {
      declines = true;
    },
    field,
    headline,
    press: (name: string) => page.getByRole("button", { name, exact: true }).click(),
    keys: keyboardOf(page),
    /** The file that `start` makes the page hand over. */
    async download(start: () => Promise<void>) {
      const [file] = await Promise.all([page.waitForEvent("download"), start()]);
      return { name: file.suggestedFilename(), text: await readText(await file.createReadStream()) };
    },
    async drop(name: string, contents: string | Uint8Array) {
      const dataTransfer = await page.evaluateHandle(
        (file) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([new Uint8Array(file.bytes)], file.name));
          return transfer;
        },
        { name, bytes: [...Buffer.from(contents)] },
      );
      await page.dispatchEvent("h1", "drop", { dataTransfer });
    },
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

/** One browser and one service for all the tests of a file, which are skipped where there is no browser. */
export function sharedSite() {
  let browser: Browser;
  let app: TestApp;
  beforeAll(async () => {
    if (!browserMissing) [browser, app] = await Promise.all([launchBrowser(), startApp()]);
  });
  beforeEach(({ skip }) => skip(Boolean(browserMissing), String(browserMissing)));
  afterAll(() => Promise.all([browser?.close(), app?.close()]));
  return {
    http: () => app.http,
    /** `url` may be relative to the page. */
    visit: (url: string, options?: Visit) => visit(browser, new URL(url, app.url).href, options),
    /** The page once its example is on show. */
    async open(options?: Visit) {
      const user = await visit(browser, app.url, { exampleBudget: 100, ...options });
      await user.text("#analysis").toContain("Maximum");
      return user;
    },
    /** The page at the link of a new job. */
    async openJob(request: object, options?: Visit) {
      const { body } = await app.http.post("/approximate").set("prefer", "respond-async").send(request).expect(202);
      return { id: body.id as string, ...(await visit(browser, `${app.url}/#job=${body.id}`, options)) };
    },
  };
}

export function eventually<T>(read: () => T | Promise<T>) {
  return expect.poll(read, PATIENCE);
}
