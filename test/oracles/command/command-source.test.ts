import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { commandSource } from "../../../src/oracles/command/command-source.ts";
import { type CommandSpec, commandOptionsSchema } from "../../../src/oracles/command/spec.ts";
import { toOracle } from "../../../src/oracles/to-oracle.ts";
import { isRunning, workspace } from "../../support/command.ts";
import { failureOf, planOf } from "../../support/sampling.ts";
import { until } from "../../support/until.ts";

async function ask(command: string[], x: number[], options: Partial<CommandSpec> = {}, signal?: AbortSignal) {
  const source = commandSource({ ...commandOptionsSchema.parse({}), retries: 0, command, ...options });
  return [...(await toOracle(source, { seed: 1, signal })(planOf(x))).mean];
}
const sh = (script: string, ...args: string[]) => ["sh", "-c", script, ...args];
const lines = (path: string) => (existsSync(path) ? readFileSync(path, "utf8").split("\n").slice(0, -1) : []);

test("arguments arrive as typed, with only the placeholders filled in", async () => {
  const at = workspace();
  // biome-ignore lint/suspicious/noTemplateCurlyInString: a shell's variable is the point
  const typed = ["a b", "$(echo 1); *", "", "{other}", "${x}", "{constructor}"];
  await ask(sh('printf "%s\\n" "$@" > "$0"; echo 1', at("args"), "--load={x},{x}", ...typed), [-0.25]);
  expect(lines(at("args"))).toEqual(["--load=-0.25,-0.25", ...typed]);
});

test("each sample gets its own copy of a template, byte for byte, and none is left behind", async () => {
  const at = workspace();
  const template = { name: "deck.in", mode: 0o644, text: "\xb5 {r}\r\n{x}\n" };
  const command = sh('cat "$1" >> "$0"; touch "$1.log"; tail -n 1 "$1"', at("seen"), "{file}");
  expect(await ask(command, [1, 2], { template, concurrency: 1 })).toEqual([1, 2]);
  expect(readFileSync(at("seen"), "latin1")).toBe("\xb5 {r}\r\n1\n\xb5 {r}\r\n2\n");
  expect(readdirSync(at())).toEqual(["seen"]);

  const { message } = await failureOf(ask(["false", "{file}"], [3], { template }));
  expect(readFileSync(/false (\S+)/.exec(message)?.[1] ?? "", "latin1")).toContain("\n3\n");
});

test("a sample that fails is retried with the same seed", async () => {
  const at = workspace();
  const script = 'echo {seed} >> "$0"; echo {x}; test $(wc -l < "$0") -gt 1';
  expect(await ask(sh(script, at("log")), [5], { retries: 1 })).toEqual([5]);
  const [first, ...later] = lines(at("log"));
  expect(later).toEqual([first]);
});

test.for<[string[], RegExp]>([
  [
    sh("seq 5000 >&2; echo {x}; exit 3"),
    /exited with code 3 at x = 2:\n {2}sh -c 'seq 5000 >&2; echo 2; exit 3'\n.*standard error:\n {2}4991\n.* 5000\nMend/s,
  ],
  [sh("echo done; echo {x} >&2"), /printed no number at x = 2.* done\n.*--pattern/s],
  [sh("echo {x}; kill -SEGV $$"), /was ended by SIGSEGV/],
  [["./no-such-simulator", "{x}"], /could not start \(no such file or directory\):\n {2}\.\/no-such-simulator \{x\}/],
  [["./package.json", "{x}"], /could not start \(permission denied\)/],
])("the failure of %j names the cause and the command line", async ([command, message]) => {
  expect(await failureOf(ask(command, [2]))).toMatchObject({ message: expect.stringMatching(message) });
});

test.for([
  ["#!/bin/sh\r\necho 1\r\n", "ends in CRLF"],
  ["#!/usr/bin/env sh\r\necho 1\r\n", "ends in CRLF"],
  ["#! /no/such/python -u\n", 'not the interpreter "/no/such/python"'],
])("the script %j is told what is wrong with its first line", async ([text, remedy]) => {
  const at = workspace();
  writeFileSync(at("script"), text, { mode: 0o755 });
  const template = { name: "script", mode: 0o755, text };
  expect((await failureOf(ask([at("script"), "{x}"], [1]))).message).toContain(remedy);
  expect((await failureOf(ask(["{file}", "{x}"], [1], { template }))).message).toContain(remedy);
});

test.for([
  { script: "echo {x}", batch: false },
  { script: "while read x seed; do echo $x; done", batch: true },
])("a sample ends with its command, whatever that leaves in the background: $script", async ({ script, batch }) => {
  const at = workspace();
  expect(await ask(sh(`sleep 100 & echo $! > "$0"; ${script}`, at("pid")), [1], { batch })).toEqual([1]);
  const pid = Number(lines(at("pid"))[0]);
  expect(isRunning(pid)).toBe(true);
  process.kill(pid);
});

test("all is read that a command printed before it ended, also through a tee", async () => {
  const script = "exec > >(tee /dev/null); seq 100000; echo {x}";
  expect(await ask(["bash", "-c", script], [1, 2, 3, 4])).toEqual([1, 2, 3, 4]);
});

test.for(["a time-out", "an abort"])("%s ends the command's children, even if they ignore SIGTERM", async (cause) => {
  const at = workspace();
  const command = sh('trap "" TERM; sleep 100 & echo $! > "$0"; wait # {x}', at("pid"));
  const abort = new AbortController();
  const timeoutMs = cause === "a time-out" ? 1000 : undefined;
  const ended = ask(command, [1], { timeoutMs }, abort.signal).catch((error) => error);
  const pid = Number(await until(() => lines(at("pid"))[0]));
  if (!timeoutMs) {
    expect(isRunning(pid)).toBe(true);
    abort.abort("stopped");
  }
  expect(await ended).toEqual(timeoutMs ? expect.objectContaining({ code: "oracle-timeout" }) : "stopped");
  await until(() => !isRunning(pid), 5000);
});

const X = [1, 2, 3, 4, 5, 6, 7, 8];

test.for([
  ["answers line by line", "while read x seed; do echo $x; done"],
  ["reads everything first, and ends without a newline", 'printf "%s" "$(cut -d " " -f 1)"'],
])("a batch program that %s starts once for each lane", async ([, script]) => {
  const at = workspace();
  const command = sh(`echo >> "$0"; echo Simulator 4.2; ${script}`, at("starts"));
  expect(await ask(command, X, { batch: true, concurrency: 2 })).toEqual(X);
  expect(lines(at("starts"))).toHaveLength(2);
});

test("a batch gets no further than two lines a lane past the stored y, however long this process stalls", async () => {
  const at = workspace();
  const command = sh('while read x seed; do echo $x >> "$0"; echo $x; done', at("log"));
  const source = commandSource({ ...commandOptionsSchema.parse({}), command, batch: true, concurrency: 2 });
  const ahead: number[] = [];
  const answer: typeof source.answer = async (call, signal) => {
    const moments = await source.answer(call, signal);
    if (ahead.length === 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
    ahead.push(Math.max(...lines(at("log")).map(Number)) - ahead.length);
    return moments;
  };
  const x = Array.from({ length: 40 }, (_, i) => i + 1);
  expect([...(await toOracle({ ...source, answer }, { seed: 1 })(planOf(x))).mean]).toEqual(x);
  expect(Math.max(...ahead)).toBeLessThanOrEqual(4);
});

test("a batch that crashes goes on from the first line without a whole answer", async () => {
  const at = workspace();
  const script =
    'while read x seed; do echo $x >> "$0"; [ $(wc -l < "$0") = 4 ] && printf 9 && exit 1; echo $x; done; exit 0';
  expect(await ask(sh(script, at("log")), X, { batch: true, concurrency: 1, retries: 1 })).toEqual(X);
  expect(lines(at("log")).join("")).toBe("123445678");
});

test("a batch that hangs is blamed on the sample at which it did", async () => {
  const script = "while read x seed; do [ $x = 3 ] && sleep 100; echo $x; done";
  const { message } = await failureOf(ask(sh(script), X, { batch: true, concurrency: 1, timeoutMs: 1000 }));
  expect(message).toMatch(/gave no sample within 1000 ms at x = 3:\n {2}echo 3 \d+ \| sh -c/);
});
