import type { Redis } from "ioredis";

/*
 * What must be atomic. The keys are:
 *
 *   job:ID         hash of `job` (JSON), `samplesUsed`, `lease` and `output`
 *   journal:ID     string
 *   owner:OWNER    sorted set of positions
 *   active:CLIENT  set of ids; `active` alone holds everyone's
 *   ended          sorted set of ids, by time
 */
export const PREFIX = "heterocheb:";

const create = `
  local job, journal, owned, clientActive, active = unpack(KEYS)
  local id, json, position, samplesUsed, maxActive, entries = unpack(ARGV)
  local stored = redis.call("HGET", job, "job")
  if stored then return stored == json and "created" or "exists" end
  if redis.call("SCARD", clientActive) >= tonumber(maxActive) then return "over-limit" end
  redis.call("SET", journal, entries)
  redis.call("HSET", job, "job", json, "samplesUsed", samplesUsed)
  redis.call("ZADD", owned, 0, position)
  redis.call("SADD", clientActive, id)
  redis.call("SADD", active, id)
  return "created"`;

// A full Redis lets a script finish once it has written, and a removal always may: so a job can still be seen to fail.
const replace = `
  local job, clientActive, active, ended = unpack(KEYS)
  local id, before, json, lease, endedAt, output = unpack(ARGV)
  if redis.call("HGET", job, "job") ~= before then return false end
  redis.call("HDEL", job, "job")
  redis.call("HSET", job, "job", json, "lease", lease)
  if output ~= "" then redis.call("HSET", job, "output", output) end
  local membership = endedAt == "" and "SADD" or "SREM"
  redis.call(membership, clientActive, id)
  redis.call(membership, active, id)
  if endedAt == "" then redis.call("ZREM", ended, id) else redis.call("ZADD", ended, endedAt, id) end
  redis.call("PUBLISH", job, "")
  return redis.call("HGET", job, "samplesUsed")`;

const append = `
  local job, journal = unpack(KEYS)
  local lease, offset, bytes, samplesUsed = unpack(ARGV)
  if redis.call("HGET", job, "lease") ~= lease then return "lapsed" end
  if redis.call("STRLEN", journal) < tonumber(offset) then return "gap" end
  redis.call("SETRANGE", journal, offset, bytes)
  redis.call("HSET", job, "samplesUsed", samplesUsed)
  return "saved"`;

const remove = `
  local job, journal, owned, clientActive, active, ended = unpack(KEYS)
  local id, position = unpack(ARGV)
  redis.call("UNLINK", job, journal)
  redis.call("ZREM", owned, position)
  redis.call("SREM", clientActive, id)
  redis.call("SREM", active, id)
  redis.call("ZREM", ended, id)
  redis.call("PUBLISH", job, "")`;

type Script<Reply> = (keys: string[], args: (string | number | Buffer)[]) => Promise<Reply>;

export interface Scripts {
  create: Script<"created" | "exists" | "over-limit">;
  /** Compare and swap. Resolves to `samplesUsed`, or to null if the job has changed meanwhile. */
  replace: Script<string | null>;
  append: Script<"saved" | "lapsed" | "gap">;
  remove: Script<null>;
}

export function defineScripts(redis: Redis): Scripts {
  const define = <Reply>(name: string, lua: string): Script<Reply> => {
    redis.defineCommand(name, { lua });
    const command = Reflect.get(redis, name).bind(redis);
    return (keys, args) => command(keys.length, ...keys.map((key) => PREFIX + key), ...args);
  };
  return {
    create: define("createJob", create),
    replace: define("replaceJob", replace),
    append: define("appendToJournal", append),
    remove: define("removeJob", remove),
  };
}
