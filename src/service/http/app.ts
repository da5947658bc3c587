import { randomUUID } from "node:crypto";
import { type FastifyBaseLogger, type FastifyInstance, fastify } from "fastify";
import type { Logger } from "pino";
import type { Settings } from "../settings.ts";
import { admitClients } from "./clients.ts";
import { MAX_BODY_BYTES, readBodiesAsJson } from "./json-body.ts";
import { lingerForBody } from "./linger.ts";
import { REQUEST_TIMEOUT_MS, refuseUnreadable, refuseWrongHeaders } from "./malformed.ts";
import { refuseUnknownRoutes } from "./not-found.ts";
import { serveOpenApi } from "./openapi.ts";
import { handleError } from "./problems.ts";
import { keyedRoutes, openRoutes } from "./routes/index.ts";
import { sameSiteOnly } from "./same-site.ts";
import { openServices } from "./services.ts";
import { limitUploads } from "./uploads.ts";
import { refuseStrayQuery, validateWithZod } from "./validation.ts";

/** The whole service, short of listening. Closing it drains it. */
export async function buildApp(settings: Settings, log: Logger): Promise<FastifyInstance> {
  const app = fastify({
    loggerInstance: log as FastifyBaseLogger,
    genReqId: ({ headers }) => /^[\w.-]{1,128}$/.exec(String(headers["x-request-id"] ?? ""))?.[0] ?? randomUUID(),
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: REQUEST_TIMEOUT_MS,
    http: { requireHostHeader: false },
    clientErrorHandler: refuseUnreadable,
    trustProxy: settings.TRUSTED_PROXIES ?? false,
    routerOptions: { ignoreTrailingSlash: true },
    frameworkErrors: handleError,
    // `Shutdown` refuses new requests with a problem document, and has let the old ones finish by then.
    return503OnClosing: false,
    forceCloseConnections: true,
    // This also limits the hooks that drain.
    pluginTimeout: 0,
  });
  readBodiesAsJson(app);
  app.setValidatorCompiler(validateWithZod);
  app.setSerializerCompiler(() => JSON.stringify);
  app.setErrorHandler(handleError);
  app.addHook("onSend", lingerForBody);
  app.addHook("onRequest", async (request, reply) => {
    reply.headers({ "x-request-id": request.id, "x-content-type-options": "nosniff" });
  });
  refuseWrongHeaders(app);
  app.addHook("onRequest", sameSiteOnly(settings));
  refuseUnknownRoutes(app);

  const services = await openServices(app, settings, log);
  app.addHook("onResponse", async ({ routeOptions }, { statusCode, elapsedTime }) => {
    services.metrics.requests.observe({ route: routeOptions.url ?? "", status: statusCode }, elapsedTime / 1000);
  });

  await serveOpenApi(app);
  app.register(async (keyed) => {
    await admitClients(keyed, settings);
    keyed.addHook("preParsing", limitUploads());
    keyed.addHook("preValidation", refuseStrayQuery);
    for (const routes of keyedRoutes) keyed.register(routes, services);
  });
  for (const routes of openRoutes) app.register(routes, services);

  await app.ready();
  return app;
}
