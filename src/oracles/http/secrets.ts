import { unescape as percentDecode } from "node:querystring";

/** A piece of a secret this long is hidden too, since a server may cut, split or escape what it echoes. */
const WINDOW = 8;
/** Hiding anything shorter, such as the 1 of ?v=1, would garble the oracle's words. */
const SHORTEST_WORD = 3;
const EXCERPT_LENGTH = 300;

/** The headers of each call, with the URL's credentials moved into them. Names are in lower case. */
export function headersFor(url: URL, given: Record<string, string> = {}): Record<string, string> {
  const headers = Object.fromEntries(Object.entries(given).map(([name, value]) => [name.toLowerCase(), value]));
  if (!url.username && !url.password) return headers;
  const credentials = Buffer.from(percentDecode(`${url.username}:${url.password}`)).toString("base64");
  return { authorization: `Basic ${credentials}`, ...headers };
}

/** Makes a function that shortens what an oracle said, and blanks any header, credential or query value in it. */
export function excerpter(url: URL, headers: Record<string, string>): (text: string) => string {
  const query = url.search
    .slice(1)
    .split("&")
    .map((pair) => pair.slice(pair.indexOf("=") + 1));
  const inUrl = [url.username, url.password, ...query].flatMap((part) => [part, percentDecode(part)]);
  const secrets = [...Object.values(headers), ...inUrl]
    .flatMap((secret) => [secret, ...secret.split(/[\s,;:=]+/)])
    .filter((secret) => secret.length >= SHORTEST_WORD)
    .flatMap((secret) => [secret, JSON.stringify(secret).slice(1, -1), encodeURIComponent(secret)]);

  return (whole) => {
    const text = whole.trim().slice(0, EXCERPT_LENGTH + WINDOW);
    const characters = text.split("");
    for (const secret of new Set(secrets)) {
      const width = Math.min(secret.length, WINDOW);
      for (let i = 0; i + width <= text.length; i++)
        if (secret.includes(text.slice(i, i + width))) characters.fill("\0", i, i + width);
    }
    const shown = characters.slice(0, EXCERPT_LENGTH).join("").replace(/\0+/g, "[hidden]");
    return shown.replace(/[\s\p{Cc}]+/gu, " ").concat(text.length > EXCERPT_LENGTH ? "…" : "");
  };
}
