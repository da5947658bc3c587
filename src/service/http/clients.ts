import { createHash, timingSafeEqual } from "node:crypto";
import rateLimit, { normalizeIP } from "@fastify/rate-limit";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { Failure } from "../../failure.ts";
import type { Settings } from "../settings.ts";

declare module "fastify" {
  interface FastifyRequest {
    /** Whose jobs the request may see: a digest of its API key, or one name for all where there are no keys. */
    owner: string;
    /** Whom limits count the request against: its key, or else its address. */
    client: string;
  }
}

const digest = (key: string): Buffer => createHash("sha256").update(key).digest();

/** Some proxies write 192.0.2.1:50123 or [2001:db8::1]:50123, which would be a new client each time, and no known proxy. */
function addressOf(request: FastifyRequest): string {
  const { headers } = request.raw;
  const forwarded = headers["x-forwarded-for"];
  if (typeof forwarded === "string")
    headers["x-forwarded-for"] = forwarded
      .split(",")
      .map((entry) => entry.trim().replace(/^(?:\[(.*)\]|([\d.]+))(?::\d+)?$/, "$1$2"))
      .join();
  return normalizeIP(request.ip ?? "");
}

/** Tells who sent each request of this scope, holds them to the rate limit, and refuses those without a key. */
export async function admitClients(app: FastifyInstance, { API_KEYS, RATE_LIMIT }: Settings): Promise<void> {
  const keys = API_KEYS?.map(digest) ?? [];

  app.decorateRequest("owner", "anyone");
  app.decorateRequest("client", "");
  app.addHook("onRequest", async (request) => {
    const offered = keys.length > 0 && /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? "");
    // Digests have one length, and every key is compared, so the time taken says nothing about them.
    const [key] = offered ? keys.filter((known) => timingSafeEqual(known, digest(offered[1]))) : [];
    if (key) request.owner = key.toString("hex", 0, 16);
    request.client = key ? request.owner : addressOf(request);
  });

  if (RATE_LIMIT > 0) {
    await app.register(rateLimit, {
      global: false,
      max: RATE_LIMIT,
      keyGenerator: (request) => request.client,
      errorResponseBuilder: (_, { after }) =>
        new Failure("rate-limited", `More than ${RATE_LIMIT} requests in a minute (RATE_LIMIT). Wait ${after}.`),
    });
    app.addHook("onRequest", app.rateLimit());
  }

  if (keys.length > 0)
    app.addHook("onRequest", async ({ owner, client }) => {
      if (owner !== client)
        throw new Failure("unauthorized", "Send one of the service's API keys as 'Authorization: Bearer KEY'.");
    });
}
