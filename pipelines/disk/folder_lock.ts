import { join } from "node:path";
import { InputError } from "../../graphs/input_error.ts";
import { LEAST_DENO } from "./runtime.ts";
import { makeFolder, onDisk } from "./files.ts";

function holderOf(path: string): string {
  try {
    return `another process (number ${/^\d+/.exec(Deno.readTextFileSync(path))![0]})`;
  } catch {
    // Windows lets no one read a locked file, and its holder may not have written yet.
    return "another process";
  }
}

/**
 * Keeps other processes out of a folder while `action` runs. The lock is the operating system's,
 * so it ends with its process; the file stays, as removing it would let two processes in.
 */
export async function withLock<T>(folder: string, action: () => T | Promise<T>): Promise<T> {
  if (!Deno.FsFile.prototype.tryLockSync) {
    throw new InputError(
      `Deno ${Deno.version.deno} cannot lock a result folder; use Deno ${LEAST_DENO} or later.`,
    );
  }
  makeFolder(folder);
  const path = join(folder, ".lock");
  const file = onDisk("write", folder, () => Deno.openSync(path, { write: true, create: true }));
  if (!onDisk("write", path, () => file.tryLockSync(true))) {
    file.close();
    throw new InputError(`${folder} is in use by ${holderOf(path)}; wait for it or stop it.`);
  }
  try {
    onDisk("write", path, () => file.writeSync(new TextEncoder().encode(`${Deno.pid}\n`)));
    return await action();
  } finally {
    file.truncateSync();
    file.close();
  }
}
