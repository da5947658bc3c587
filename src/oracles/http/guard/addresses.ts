import { isIP } from "node:net";
import ipaddr from "ipaddr.js";

export type Address = ipaddr.IPv4 | ipaddr.IPv6;

/** IPv6 ranges that stand for IPv4 addresses, and the byte at which the IPv4 address starts. */
const EMBEDDINGS = Object.entries({
  "::ffff:0:0/96": 12,
  "::ffff:0:0:0/96": 12,
  "64:ff9b::/96": 12,
  "2002::/16": 2,
}).map(([range, start]) => ({ range: ipaddr.IPv6.parseCIDR(range), start }));

const GLOBAL_UNICAST = ipaddr.IPv6.parseCIDR("2000::/3");

/** The address that `host` spells, with or without brackets, or undefined for a name. Embedded IPv4 is unwrapped. */
export function parseAddress(host: string): Address | undefined {
  const bare = host.replace(/^\[(.*)\]$/, "$1").replace(/%.*/, "");
  if (!isIP(bare)) return undefined;
  const address = ipaddr.parse(bare);
  const embedding = EMBEDDINGS.find(({ range }) => isWithin(address, range));
  return embedding ? new ipaddr.IPv4(address.toByteArray().slice(embedding.start, embedding.start + 4)) : address;
}

export function isWithin(address: Address, [network, bits]: [Address, number]): boolean {
  return address.kind() === network.kind() && address.match(network, bits);
}

export function isPublic(address: Address): boolean {
  return address.range() === "unicast" && (address.kind() === "ipv4" || isWithin(address, GLOBAL_UNICAST));
}
