import type { lookup } from "node:dns";
import { describe, expect, test } from "vitest";
import {
  type AddressPolicy,
  checkLiteralAddress,
  guardedLookup,
} from "../../../src/oracles/http/guard/address-guard.ts";
import { parseAllowList } from "../../../src/oracles/http/guard/allow-list.ts";
import { serveOnLoopback } from "../../support/loopback.ts";
import { askOverHttp, failureOf, LOOPBACK_POLICY } from "../../support/sampling.ts";

const PUBLIC_ONLY: AddressPolicy = { allow: [], allowLoopback: false };
const allowing = (list: string): AddressPolicy => ({ allow: parseAllowList(list), allowLoopback: true });

describe("IP literals, checked without any I/O", () => {
  const check = (host: string, policy: AddressPolicy) => () => checkLiteralAddress(`http://${host}/`, policy);

  test.each([
    ..."0.0.0.0 0.1.2.3 10.1.2.3 172.16.0.1 192.168.1.1 169.254.1.1 100.64.0.1 198.18.0.1 224.0.0.1 240.0.0.1".split(
      " ",
    ),
    ..."255.255.255.255 167772161 0xa.1 012.0.0.1 [::] [fe80::1] [fd00::1] [fec0::1] [ff02::1] [2001::1] [100::1]".split(
      " ",
    ),
    ..."[::ffff:10.0.0.1] [::10.0.0.1] [::ffff:0:a00:1] [64:ff9b::a00:1] [64:ff9b:1::1] [2002:a9fe:101::]".split(" "),
  ])("%s is not public, and the refusal names the setting", (host) => {
    expect(check(host, LOOPBACK_POLICY)).toThrow("ORACLE_ALLOW");
  });

  test.each(["8.8.8.8", "172.32.0.1", "[2606:4700::1]", "[::ffff:8.8.8.8]", "[64:ff9b::808:808]"])(
    "%s is public",
    (host) => {
      expect(check(host, PUBLIC_ONLY)).not.toThrow();
    },
  );

  test.each(["127.0.0.1", "127.9.9.9", "2130706433", "[::1]", "[::ffff:127.0.0.1]"])("%s is loopback", (host) => {
    expect(check(host, LOOPBACK_POLICY)).not.toThrow();
    expect(check(host, PUBLIC_ONLY)).toThrow("not at a public address");
  });

  test("an allow list replaces the default", () => {
    const policy = allowing("10.0.0.0/8, fd00::/8 192.168.0.5:8000,[fe80::1]:80");
    for (const host of ["10.9.9.9", "[::ffff:10.0.0.1]", "[fd00::2]", "192.168.0.5:8000", "[fe80::1]"])
      expect(check(host, policy)).not.toThrow();
    for (const host of ["8.8.8.8", "127.0.0.1", "192.168.0.5:8001", "[fc00::1]"])
      expect(check(host, policy)).toThrow("not among");
  });

  test.each([
    ["127.0.0.1", "127.0.0.1:3000", true],
    ["127.0.0.1", "[::ffff:7f00:1]:3000", true],
    ["127.0.0.1", "0.0.0.0:3000", true],
    ["0.0.0.0", "127.0.0.2:3000", true],
    ["localhost", "[::1]:3000", true],
    ["127.0.0.1", "127.0.0.1:3001", false],
    ["0.0.0.0", "8.8.8.8:3000", false],
  ])("for a service on %s port 3000, %s is the service itself: %s", (host, target, isSelf) => {
    const attempt = check(target, { ...allowing("0.0.0.0/0, ::/0"), self: { host, port: 3000 } });
    if (isSelf) expect(attempt).toThrow("this service itself");
    else expect(attempt).not.toThrow();
  });
});

describe("names, with a fake resolver", () => {
  function resolveTo(addresses: string[], policy: AddressPolicy, url = "http://sim.test:3000") {
    const answers = addresses.map((address) => ({ address, family: address.includes(":") ? 6 : 4 }));
    const resolver = (_: string, __: object, callback: (error: null, list: object[]) => void) =>
      callback(null, answers);
    const guarded = guardedLookup(new URL(url), policy, resolver as unknown as typeof lookup);
    return new Promise((resolve, reject) =>
      guarded("sim.test", { all: true }, (error, list) =>
        error ? reject(error) : resolve((list as typeof answers).map(({ address }) => address)),
      ),
    );
  }

  test("the socket gets only the answers that passed", async () => {
    expect(await resolveTo(["10.0.0.1", "8.8.8.8", "fe80::1%eth0"], PUBLIC_ONLY)).toEqual(["8.8.8.8"]);
  });

  test("a name with no permitted answer is refused, without revealing its address", async () => {
    const { code, message } = await failureOf(resolveTo(["10.0.0.1"], LOOPBACK_POLICY));
    expect(code).toBe("oracle-forbidden");
    expect(message).toContain("add sim.test to the ORACLE_ALLOW");
    expect(message).not.toContain("10.0.0.1");
  });

  test("a listed name may be private, but one that merely ends like it may not", async () => {
    expect(await resolveTo(["10.0.0.1"], allowing("SIM.test"))).toEqual(["10.0.0.1"]);
    await failureOf(resolveTo(["10.0.0.1"], allowing("sim.test"), "http://notsim.test"));
  });

  test("a name is refused if any of its answers is the service", async () => {
    const policy = { ...LOOPBACK_POLICY, self: { host: "127.0.0.1", port: 3000 } };
    expect((await failureOf(resolveTo(["::1", "127.0.0.1"], policy))).message).toContain("this service itself");
  });
});

test.each(["127.0.0.1", "localhost"])(
  "a forbidden oracle at %s is never connected to, and a listed one is",
  async (host) => {
    const { port, received } = await serveOnLoopback(() => [1]);
    const spec = { url: `http://${host}:${port}` };
    expect((await failureOf(askOverHttp(spec, undefined, { policy: PUBLIC_ONLY }))).code).toBe("oracle-forbidden");
    expect(received).toEqual([]);
    expect((await askOverHttp(spec, undefined, { policy: allowing("127.0.0.1") })).mean).toEqual([1]);
  },
);

test.each(["10.0.0.0/33", "10/8", "10.0.0", "300.1.1.1", "http://sim", "*", "*.example.com", "sim:99999", "sim/24"])(
  "the allow list refuses %s by name",
  (entry) => expect(() => parseAllowList(`fine.example.com,${entry}`)).toThrow(`"${entry}" is not a host`),
);
