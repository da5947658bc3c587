import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { scratchFolder } from "./scratch.ts";

/** Why the Redis tests are skipped, if they are. In CI they never are: without the server, they fail. */
export const redisMissing =
  spawnSync("redis-server", ["--version"]).error && process.env.CI !== "true" && "redis-server is not installed";

/** A redis-server of its own on a loopback port, set up as docs/deployment.md says. */
export async function startRedis() {
  const data = scratchFolder();
  const port = await freePort();
  let stop = await launch(port, data.path);
  return {
    url: `redis://127.0.0.1:${port}`,
    kill: () => stop(),
    async restart() {
      stop = await launch(port, data.path);
    },
    async close() {
      await stop();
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
  return async () => {
    kill();
    await exited;
  };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}
