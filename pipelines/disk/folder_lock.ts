import { join } from "node:path";
import { InputError } from "../../graphs/input_error.ts";
import { makeFolder, onDisk } from "./files.ts";

/**
 * Keeps other processes out of a folder while `action` runs. The lock is the operating system's,
 * so it ends with its process; the empty file stays, as removing it would let two processes in.
 */
export async function withLock<T>(folder: string, action: () => T | Promise<T>): Promise<T> {
  makeFolder(folder);
  const path = join(folder, ".lock");
  const file = onDisk("write", folder, () => Deno.openSync(path, { write: true, create: true }));
  try {
    if (!onDisk("write", path, () => file.tryLockSync(true))) {
      throw new InputError(`${folder} is in use by another process; wait for it or stop it.`);
    }
    return await action();
  } finally {
    file.close();
  }
}
