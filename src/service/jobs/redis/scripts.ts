import type { Redis } from "ioredis";

/*
 * What must be atomic. The keys are:
 *
 *   job:ID         hash of `job` (JSON), `samplesUsed`, `lease` and `output`
 *   journal:ID     string
 *   pages:ID       hash of the pages of ask and tell
 *   owner:OWNER    sorted set of positions
 *   active:CLIENT  set of ids; `active` alone holds everyone's that need a runner
 *   ended          sorted set of ids, by time
 */
export const PREFIX = "heterocheb:";

/** The arguments from `first` on are the names and bytes of pages. */
const putPages = (first: number): string =>
  `for i = ${first}, #ARGV, 2 do redis.call("HSET", pages, ARGV[i], ARGV[i + 1]) end`;

const create = `
  local job, journal, pages, owned, clientActive, active = unpack(KEYS)
  local id, json, position, samplesUsed, maxActive, entries, needsRunner = unpack(ARGV, 1, 7)
  local stored = redis.call("HGET", job, "job")
  if stored then return stored == json and "created" or "exists" end
  if redis.call("SCARD", clientActive) >= tonumber(maxActive) then return "over-limit" end
  redis.call("SET", journal, entries)
  redis.call("HSET", job, "job", json, "samplesUsed", samplesUsed)
  redis.call("ZADD", owned, 0, position)
  redis.call("SADD", clientActive, id)
  if needsRunner == "true" then redis.call("SADD", active, id) end
  ${putPages(8)}
  return "created"`;

// A full Redis lets a script finish once it has written, and a removal always may: so a job can still be seen to fail.
// Pages go first, so that it refuses those before anything has changed.
const replace = `
  local job, pages, clientActive, active, ended = unpack(KEYS)
  local id, before, json, lease, endedAt, output, needsRunner, isNews = unpack(ARGV, 1, 8)
  if redis.call("HGET", job, "job") ~= before then return false end
  ${putPages(9)}
  redis.call("HDEL", job, "job")
  redis.call("HSET", job, "job", json, "lease", lease)
  if output ~= "" then redis.call("HSET", job, "output", output) end
  redis.call(endedAt == "" and "SADD" or "SREM", clientActive, id)
  redis.call(needsRunner == "true" and "SADD" or "SREM", active, id)
  if endedAt == "" then redis.call("ZREM", ended, id) else redis.call("ZADD", ended, endedAt, id) end
  if isNews == "true" then redis.call("PUBLISH", job, "") end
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
  local job, journal, pages, owned, clientActive, active, ended = unpack(KEYS)
  local id, position = unpack(ARGV)
  redis.call("UNLINK", job, journal, pages)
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
    return (keys, args) =>
      command(
        keys.length,
        keys.map((key) => PREFIX + key),
        args,
      );
  };
  return {
    create: define("createJob", create),
    replace: define("replaceJob", replace),
    append: define("appendToJournal", append),
    remove: define("removeJob", remove),
  };
}
