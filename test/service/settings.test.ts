import { expect, test } from "vitest";
import { readSettings } from "../../src/service/settings.ts";

test("unset and empty variables take the defaults", () => {
  const defaults = { HOST: "127.0.0.1", PORT: 3000, MAX_BUDGET: 1e9, RATE_LIMIT: 60_000, JOB_TTL_DAYS: 30 };
  expect(readSettings({})).toMatchObject(defaults);
  expect(readSettings({ PORT: "", API_KEYS: " ", REDIS_URL: "" })).toEqual(readSettings({}));
});

test("values are read as people write them", () => {
  expect(readSettings({ HOST: "::", MAX_BUDGET: "1e6", LOG_LEVEL: "WARN", API_KEYS: "a, b," })).toMatchObject({
    HOST: "::",
    MAX_BUDGET: 1_000_000,
    LOG_LEVEL: "warn",
    API_KEYS: ["a", "b"],
  });
});

test.each([
  ["HOST", "localhost:3000"],
  ["PORT", "http"],
  ["PORT", "70000"],
  ["WORKERS", "0"],
  ["WORKERS", "1.5"],
  ["LOG_LEVEL", "loud"],
  ["MAX_BUDGET", "10"],
  ["ORACLE_ALLOW", "10.0.0.0/33"],
  ["API_KEYS", ","],
  ["ALLOWED_HOSTS", "https://cheb.example.com"],
  ["TRUSTED_PROXIES", "true"],
  ["TRUSTED_PROXIES", "10.0.0.0/99"],
  ["RATE_LIMIT", "-1"],
  ["JOB_TTL_DAYS", "0"],
  ["REDIS_URL", "localhost:6379"],
])("%s=%s is refused by name", (name, value) => {
  expect(() => readSettings({ [name]: value })).toThrow(new RegExp(`^${name} `));
});

test("all wrong settings are named at once, and no secret is shown", () => {
  const read = () => readSettings({ API_KEYS: "sécret", REDIS_URL: "http://:secret@host" });
  expect(read).toThrow(/^API_KEYS .*\nREDIS_URL /);
  expect(read).not.toThrow(/cret/);
});
