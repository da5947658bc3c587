import { fileURLToPath } from "node:url";
import serveFiles from "@fastify/static";
import type { Routes } from "../route.ts";

/** Where scripts/bundle.js puts the page, seen from src/ and from dist/ alike. */
const BUNDLE = fileURLToPath(new URL("../../../../dist/web", import.meta.url));

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  // The browser then refuses to read any string as markup or code.
  "require-trusted-types-for 'script'",
  "trusted-types 'none'",
].join("; ");

/** The web page. It holds no data, so it needs no key; what it asks of the API does. */
export const pageRoutes: Routes = async (app) => {
  app.addHook("onRequest", async (_, reply) => {
    reply.header("content-security-policy", CONTENT_SECURITY_POLICY);
  });
  await app.register(serveFiles, { root: BUNDLE, wildcard: false });
};
