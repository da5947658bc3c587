import { readFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { parse } from "yaml";
import { z } from "zod";
import { startApp } from "../../support/app.ts";
import { askTellRequest, workerOn } from "../../support/ask-tell.ts";
import { jobsAt, SYNTHETIC } from "../../support/jobs.ts";

const app = await startApp();
afterAll(() => app.close());
const { body: document } = await app.http.get("/openapi.json");

const resolve = (schema: { $ref?: string }) =>
  schema.$ref ? document.components.schemas[schema.$ref.replace("#/components/schemas/", "")] : schema;

const examples = Object.keys(document.paths).flatMap((path) => {
  const content = document.paths[path].post?.requestBody?.content ?? {};
  return Object.keys(content).flatMap((type) => {
    const { schema, example, examples = {} } = content[type];
    const given = [example, ...Object.keys(examples).map((name) => examples[name].value)];
    return [...given, ...(resolve(schema).examples ?? [])].filter(Boolean).map((body) => ({ path, type, body }));
  });
});

test("openapi.yaml is up to date; if not, run `npm run openapi`", () => {
  expect(parse(readFileSync(new URL("../../../openapi.yaml", import.meta.url), "utf8"))).toEqual(document);
});

test("every reference resolves, and every request body has an example", () => {
  for (const [, $ref] of JSON.stringify(document).matchAll(/"\$ref":"(.*?)"/g)) expect(resolve({ $ref })).toBeDefined();
  const withBody = Object.keys(document.paths).filter((path) => document.paths[path].post?.requestBody);
  expect(withBody).toContain("/approximate");
  expect(new Set(examples.map(({ path }) => path))).toEqual(new Set(withBody));
});

/** A job that the route applies to, if it needs one. */
async function jobFor(path: string) {
  const jobs = jobsAt(app);
  if (!/\/(ask|tell)$/.test(path))
    return path.includes("{id}") ? (await jobs.ended(await jobs.submit(SYNTHETIC))).id : "";
  const id = await jobs.submit(askTellRequest());
  await workerOn(jobs, id).ask();
  return id;
}

test.each(examples)("example %# of $path works, and its reply is as documented", async ({ path, type, body }) => {
  const id = await jobFor(path);
  const reply = await app.http.post(path.replace("{id}", id)).type(type).send(body);
  expect(reply.status, reply.text).toBe(200);
  const { schema } = document.paths[path].post.responses[200].content[reply.type];
  const sent = reply.type === "application/json" ? reply.body : reply.text;
  expect(z.fromJSONSchema(resolve(schema)).safeParse(sent).error).toBeUndefined();
});

test("/fit takes a table as text or as a workbook", () => {
  expect(Object.keys(document.paths["/fit"].post.requestBody.content)).toEqual(
    expect.arrayContaining(["application/json", "text/csv", "text/plain", expect.stringContaining("spreadsheetml")]),
  );
});

test.each(["/approximate", "/jobs/{id}/resume"])("the 202 of %s has the headers that it documents", async (path) => {
  const jobs = jobsAt(app);
  const { id } = await jobs.ended(await jobs.submit(SYNTHETIC));
  const body = path === "/approximate" ? SYNTHETIC : { budget: 2 * SYNTHETIC.budget };
  const reply = await app.http.post(path.replace("{id}", id)).set("prefer", "respond-async").send(body).expect(202);
  const documented = Object.keys(document.paths[path].post.responses[202].headers);
  expect(documented).toContain("Location");
  for (const name of documented) expect(reply.get(name)).toBeDefined();
});

test("/docs shows the document, with its own scripts", async () => {
  const { text } = await app.http.get("/docs").expect(200);
  const scripts = Array.from(text.matchAll(/<script src="(.*?)"/g), ([, path]) => path);
  expect(scripts).not.toEqual([]);
  for (const path of scripts) await app.http.get(path).expect(200);
  expect((await app.http.get("/docs/json")).body).toEqual(document);
});
