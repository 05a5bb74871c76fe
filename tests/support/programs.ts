import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export const lacksSignals = Deno.build.os === "windows";

/** The first of these programs that is installed. Slurm's daemons are often off the PATH. */
export function findProgram(...names) {
  const folders = [...Deno.env.get("PATH").split(delimiter), "/usr/sbin"];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** Runs a program to its end. `input` is its standard input. */
export async function run(program, args, { input = "", ...options } = {}) {
  const pipes = { stdin: "piped", stdout: "piped", stderr: "piped" };
  const child = new Deno.Command(program, { args: args.map(String), ...pipes, ...options }).spawn();
  const sent = new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
  const [{ code, stdout, stderr }] = await Promise.all([child.output(), sent]);
  const decoder = new TextDecoder();
  return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** Like `run`, but returns the output and throws on failure. */
export async function output(program, args, options) {
  const { code, stdout, stderr } = await run(program, args, options);
  if (code !== 0) {
    throw new Error(`${program} ${args.join(" ")} exited ${code}:\n${stdout}${stderr}`);
  }
  return stdout;
}

export async function until(condition, what) {
  for (const deadline = Date.now() + 120_000; !await condition();) {
    if (Date.now() > deadline) throw new Error(`gave up waiting for ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}
