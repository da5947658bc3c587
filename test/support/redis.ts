import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { scratchFolder } from "./scratch.ts";

/** Why the Redis tests are skipped, if they are. In CI they never are: without the server, they fail. */
export const redisMissing =
  spawnSync("redis-server", ["--version"]).error && process.env.CI !== "true" && "redis-server is not installed";

/** A redis-server of its own on a loopback port, set up as docs/deployment.md says. */
export async function startRedis() {
  const data = scratchFolder();
  const port = await freePort();
  let server = await launch(port, data.path);
  return {
    port,
    url: `redis://127.0.0.1:${port}`,
    kill: () => server.stop(),
    /** Freezes the process, with its connections open, until the returned function is called. */
    stall() {
      server.child.kill("SIGSTOP");
      return () => server.child.kill("SIGCONT");
    },
    async restart() {
      server = await launch(port, data.path);
    },
    async close() {
      await server.stop();
      data.remove();
    },
  };
}

async function launch(port: number, dir: string) {
  const options = { port, dir, bind: "127.0.0.1", appendonly: "yes", save: "" };
  const child = spawn(
    "redis-server",
    Object.entries(options).flatMap(([name, value]) => [`--${name}`, String(value)]),
  );
  const kill = () => child.kill("SIGKILL");
  process.once("exit", kill);
  const exited = once(child, "close").finally(() => process.off("exit", kill));
  let said = "";
  await new Promise<void>((resolve, reject) => {
    child.stdout.on("data", (text) => {
      said += text;
      if (said.includes("Ready to accept connections")) resolve();
    });
    exited.then(() => reject(new Error(`redis-server exited: ${said}`)), reject);
  });
  return {
    child,
    async stop() {
      kill();
      await exited;
    },
  };
}

/** A second address for a Redis. New connections go to `port`, as a name's do after a failover. */
export async function startRelay(port: number) {
  const sockets = new Set<Socket>();
  const server = createServer((client) => {
    const redis = connect(relay.port, "127.0.0.1");
    for (const socket of [client, redis]) sockets.add(socket.on("error", () => {}));
    client.on("close", () => redis.destroy()).pipe(redis);
    redis.on("close", () => client.destroy()).pipe(client);
    client.on("data", (bytes) => {
      if (!relay.loseReplyTo || !bytes.includes(relay.loseReplyTo)) return;
      relay.loseReplyTo = undefined;
      redis
        .unpipe(client)
        .once("data", () => client.destroy())
        .resume();
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const relay = {
    url: `redis://127.0.0.1:${(server.address() as AddressInfo).port}`,
    port,
    /** The next command that holds this text is carried out, and its connection breaks before the reply. */
    loseReplyTo: undefined as string | undefined,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
  return relay;
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}
