import { namesOf } from "../../math/point.ts";
import type { ResolvedRequest } from "../../runs/request/request.ts";

const SECRET_NAME = /auth|code|credential|key|pass|secret|sig(?!ma)|token/i;
const QUERY_PAIR = /(?<=[?&])([^=&#?]*)=([^&#]*)/g;

/** A request as it may be served. The query is edited as text, since `searchParams` would encode `{x}`. */
export function withoutSecrets(request: ResolvedRequest): ResolvedRequest {
  if (request.oracle.type !== "http") return request;
  const { headers: _, ...oracle } = request.oracle;
  const { href } = Object.assign(new URL(oracle.url), { username: "", password: "" });
  const placeholders = ["x", "seed", ...(namesOf(request) ?? [])].map((name) => `{${name}}`);
  const url = href
    .replace(/%7B(\w+)%7D/g, (all, name) => (placeholders.includes(`{${name}}`) ? `{${name}}` : all))
    .replace(QUERY_PAIR, (pair, name, value) =>
      SECRET_NAME.test(name) && !placeholders.includes(value) ? `${name}=hidden` : pair,
    );
  return { ...request, oracle: { ...oracle, url } };
}
