import { afterAll, expect, test } from "vitest";
import { startApp } from "../../support/app.ts";

const app = await startApp({ API_KEYS: "secret" });
afterAll(() => app.close());

test("the page and all that it links to need no key, and come under a strict policy", async () => {
  const { text, headers } = await app.http.get("/").expect(200).expect("content-type", /html/);
  expect(headers["content-security-policy"]).toMatch(/^default-src 'none'; script-src 'self'; style-src 'self';/);
  expect(headers["content-security-policy"]).not.toMatch(/unsafe|\*|https?:|data:/);
  const paths = Array.from(text.matchAll(/(?:src|href)="(.*?)"/g), ([, path]) => path);
  expect(paths).toContain("main.js");
  for (const path of paths) await app.http.get(new URL(path, app.url).pathname).expect(200);
});

test("a path that is no file of the page is an unknown route", async () => {
  expect((await app.http.get("/main.ts").expect(404)).body.code).toBe("not-found");
});
