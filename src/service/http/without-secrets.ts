import type { ResolvedRequest } from "../../runs/request.ts";

const SECRET_NAME = /auth|code|credential|key|pass|secret|sig(?!ma)|token/i;
const QUERY_PAIR = /(?<=[?&])([^=&#?]*)=([^&#]*)/g;

/** A request as it may be served. The query is edited as text, since `searchParams` would encode `{x}`. */
export function withoutSecrets(request: ResolvedRequest): ResolvedRequest {
  if (request.oracle.type !== "http") return request;
  const { headers: _, ...oracle } = request.oracle;
  const { href } = Object.assign(new URL(oracle.url), { username: "", password: "" });
  return { ...request, oracle: { ...oracle, url: href.replace(/%7B(x|seed)%7D/g, "{$1}").replace(QUERY_PAIR, hide) } };
}

function hide(pair: string, name: string, value: string): string {
  return SECRET_NAME.test(name) && !["{x}", "{seed}"].includes(value) ? `${name}=hidden` : pair;
}
