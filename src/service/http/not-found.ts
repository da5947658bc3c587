import type { FastifyInstance, FastifyRequest } from "fastify";
import { Failure } from "../../failure.ts";

const METHODS = ["GET", "POST", "DELETE"] as const;

export function refuseUnknownRoutes(app: FastifyInstance): void {
  app.setNotFoundHandler(noSuchRoute);
  // That handler runs after the body is parsed, so a table sent to a mistyped path would be told that it is not JSON.
  app.addHook("onRequest", async (request) => {
    if (request.is404) noSuchRoute(request);
  });
}

/** The usual cause is a curl without `-d` or `-X POST`. */
function noSuchRoute({ method, url, server }: FastifyRequest): never {
  const [path] = url.split("?");
  const others = METHODS.filter((other) => other !== method && server.findRoute({ method: other, url: path }));
  const remedy = others.length > 0 ? `This path takes ${others.join(" and ")}.` : "/docs lists the routes.";
  throw new Failure("not-found", `There is no route ${method} ${path}. ${remedy}`);
}
