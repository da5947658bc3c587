import { EventEmitter } from "node:events";
import type { Redis } from "ioredis";
import type { Pages } from "../../../oracles/ask-tell/pages.ts";
import type { JournalWrite } from "../../../oracles/journal/writer.ts";
import type { JobStore, Listed } from "../backend.ts";
import { type Change, idAt, type Job, needsRunner, positionOf } from "../job.ts";
import { reach } from "./reach.ts";
import { defineScripts, PREFIX, type Scripts } from "./scripts.ts";

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
const asArguments = (pages: Pages = new Map()): (string | Buffer)[] =>
  [...pages].flatMap(([name, bytes]) => [name, asBuffer(bytes)]);

/** Jobs in a Redis that any number of instances share. */
export class RedisStore implements JobStore {
  private readonly redis: Redis;
  private readonly subscriber: Redis;
  private readonly scripts: Scripts;
  private readonly changes = new EventEmitter().setMaxListeners(0);

  constructor(redis: Redis, subscriber: Redis) {
    this.redis = redis;
    this.subscriber = subscriber;
    this.scripts = defineScripts(redis);
    subscriber.on("message", (channel) => this.changes.emit(channel));
    subscriber.on("ready", () => {
      for (const channel of this.changes.eventNames()) this.listen(String(channel));
    });
  }

  create(job: Job, journal: Uint8Array, maxActive: number, pages?: Pages): ReturnType<JobStore["create"]> {
    const { id, owner, client, samplesUsed } = job;
    const keys = [`job:${id}`, `journal:${id}`, `pages:${id}`, `owner:${owner}`, `active:${client}`, "active"];
    const args = [id, JSON.stringify(job), positionOf(job), samplesUsed, maxActive, asBuffer(journal)];
    return reach(this.scripts.create(keys, [...args, String(needsRunner(job)), ...asArguments(pages)]));
  }

  async get(id: string): Promise<Job | undefined> {
    return (await this.read(id))?.job;
  }

  async list(owner: string, limit: number, before?: string): Promise<Listed[]> {
    const from = before === undefined ? "+" : `(${before}`;
    const positions = await reach(this.redis.zrevrangebylex(`${PREFIX}owner:${owner}`, from, "-", "LIMIT", 0, limit));
    const sizes = await reach(
      Promise.all(positions.map((at) => this.redis.hstrlen(`${PREFIX}job:${idAt(at)}`, "job"))),
    );
    return positions.map((position, i) => ({ position, bytes: sizes[i] }));
  }

  async *active(): AsyncGenerator<Job> {
    for await (const ids of this.redis.sscanStream(`${PREFIX}active`, { count: 100 })) yield* await this.getAll(ids);
  }

  update(id: string, change: Change, output?: string): Promise<Job | undefined> {
    return this.replace(id, change, output);
  }

  commit(id: string, change: Change, pages: Pages, output?: string): Promise<Job | undefined> {
    return this.replace(id, change, output, pages);
  }

  async pages(id: string, names: string[]): Promise<Pages> {
    if (names.length === 0) return new Map();
    const found = (await reach(
      this.redis.callBuffer("HMGET", [`${PREFIX}pages:${id}`, ...names]),
    )) as (Buffer | null)[];
    // A reply is a view of the connection's buffer, all of which would be copied to another thread.
    return new Map(found.flatMap((page, i) => (page ? [[names[i], new Uint8Array(page)]] : [])));
  }

  async output(id: string): Promise<string | undefined> {
    return (await reach(this.redis.hget(`${PREFIX}job:${id}`, "output"))) ?? undefined;
  }

  async append({ id, lease }: Job, { offset, bytes, samplesUsed }: JournalWrite): Promise<boolean> {
    const args = [String(lease), offset, asBuffer(bytes), samplesUsed];
    const outcome = await reach(this.scripts.append([`job:${id}`, `journal:${id}`], args));
    if (outcome === "gap") throw new Error("Redis has lost the end of the journal; the job starts over from the rest");
    return outcome === "saved";
  }

  async journal(id: string): Promise<Uint8Array> {
    return (await reach(this.redis.getBuffer(`${PREFIX}journal:${id}`))) ?? new Uint8Array();
  }

  async remove(id: string): Promise<void> {
    const job = await this.get(id);
    if (!job) return void (await reach(this.redis.zrem(`${PREFIX}ended`, id)));
    const keys = [
      `job:${id}`,
      `journal:${id}`,
      `pages:${id}`,
      `owner:${job.owner}`,
      `active:${job.client}`,
      "active",
      "ended",
    ];
    await reach(this.scripts.remove(keys, [id, positionOf(job)]));
  }

  endedBefore(time: number): Promise<string[]> {
    return reach(this.redis.zrangebyscore(`${PREFIX}ended`, "-inf", `(${time}`, "LIMIT", 0, 100));
  }

  subscribe(id: string, listener: () => void): () => void {
    const channel = `${PREFIX}job:${id}`;
    if (this.changes.on(channel, listener).listenerCount(channel) === 1) this.listen(channel);
    return () => {
      if (this.changes.off(channel, listener).listenerCount(channel) === 0)
        this.subscriber.unsubscribe(channel).catch(() => {});
    };
  }

  /** A write that changes nothing: a replica refuses it, and a full Redis does not. */
  async check(): Promise<void> {
    await reach(this.redis.del(`${PREFIX}probe`));
  }

  private async replace(id: string, change: Change, output = "", pages?: Pages): Promise<Job | undefined> {
    for (;;) {
      const before = await this.read(id);
      const changed = before && change(before.job);
      if (!before || !changed) return undefined;
      const job = { ...before.job, ...changed };
      const keys = [`job:${id}`, `pages:${id}`, `active:${job.client}`, "active", "ended"];
      const args = [id, before.json, JSON.stringify(job), job.lease ?? "", job.endedAt ?? "", output];
      const flags = [needsRunner(job), !pages || job.status !== before.job.status].map(String);
      const samplesUsed = await reach(this.scripts.replace(keys, [...args, ...flags, ...asArguments(pages)]));
      if (samplesUsed !== null) return { ...job, samplesUsed: Number(samplesUsed) };
    }
  }

  /** Listeners look again once the subscription holds. If it fails, the next connection makes it. */
  private listen(channel: string): void {
    this.subscriber.subscribe(channel).then(
      () => this.changes.emit(channel),
      () => {},
    );
  }

  private async read(id: string): Promise<{ json: string; job: Job } | undefined> {
    const [json, samplesUsed] = await reach(this.redis.hmget(`${PREFIX}job:${id}`, "job", "samplesUsed"));
    return json ? { json, job: { ...JSON.parse(json), samplesUsed: Number(samplesUsed) } } : undefined;
  }

  private async getAll(ids: string[]): Promise<Job[]> {
    return (await Promise.all(ids.map((id) => this.get(id)))).filter((job) => job !== undefined);
  }
}
