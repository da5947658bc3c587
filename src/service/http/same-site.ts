import type { FastifyRequest } from "fastify";
import ipaddr from "ipaddr.js";
import { Failure } from "../../failure.ts";
import type { Settings } from "../settings.ts";

export function isLoopback(host: string): boolean {
  const name = host.replace(/^\[|\]$/g, "");
  return ipaddr.isValid(name) ? ipaddr.process(name).range() === "loopback" : /(^|\.)localhost\.?$/i.test(name);
}

/**
 * A hook that keeps other sites' pages from using the service through a visitor's browser: directly, which shows in
 * `Origin`, or by pointing a name of their own at loopback, which shows in `Host`.
 */
export function sameSiteOnly(settings: Settings): (request: FastifyRequest) => Promise<void> {
  const { HOST, API_KEYS, ALLOWED_HOSTS, CHECK_HOST } = settings;
  const allowed = new Set(ALLOWED_HOSTS?.map((host) => host.toLowerCase()));
  const isListed = (url: URL): boolean => allowed.has(url.host) || allowed.has(url.hostname);
  const guardsHost = (isLoopback(HOST) || CHECK_HOST) && !API_KEYS;
  const refusal = (what: string): Failure =>
    new Failure("origin-forbidden", `${what} is not this service's own. Behind a proxy, list it in ALLOWED_HOSTS.`);

  return async ({ headers: { host, origin } }) => {
    if (guardsHost && host !== undefined) {
      const target = URL.parse(`http://${host}`);
      if (!target || !(isLoopback(target.hostname) || isListed(target))) throw refusal(`The Host "${host}"`);
    }
    if (origin !== undefined) {
      const page = URL.parse(origin);
      if (!page || !(page.host === host?.toLowerCase() || isListed(page))) throw refusal(`The Origin "${origin}"`);
    }
  };
}
