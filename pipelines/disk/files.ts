/** The disk, with failures turned into sentences. */
import { createHash } from "node:crypto";
import { dirname } from "node:path";
import { InputError, messageOf } from "../../graphs/input_error.ts";
import { requireDeno } from "./runtime.ts";

const CHUNK_BYTES = 1 << 20;

/** Runs `action`, and names the path and the cause if the file system refuses. */
export function onDisk<T>(verb: "read" | "write", path: string, action: () => T): T {
  requireDeno();
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = messageOf(error).replace(/ \(os error[^]*|, run again[^]*/, "");
    const advice = /space|quota|too large/i.test(cause)
      ? "; make room and run the same command again"
      : "";
    const sentence = `Cannot ${verb} ${path}: ${cause[0].toLowerCase()}${cause.slice(1)}${advice}.`;
    throw new InputError(sentence, { cause: error });
  }
}

export function exists(path: string): boolean {
  requireDeno();
  try {
    Deno.statSync(path);
    return true;
  } catch {
    return false;
  }
}

export function makeFolder(path: string): void {
  onDisk("write", path, () => Deno.mkdirSync(path, { recursive: true }));
}

export function remove(path: string): void {
  if (exists(path)) onDisk("write", path, () => Deno.removeSync(path, { recursive: true }));
}

/** The file in pieces, each valid until the next. The path `-` is standard input. */
export function* readChunks(path: string): Generator<Uint8Array> {
  const file = path === "-" ? undefined : onDisk("read", path, () => Deno.openSync(path));
  const buffer = new Uint8Array(CHUNK_BYTES);
  try {
    for (;;) {
      const count = onDisk("read", path, () => (file ?? Deno.stdin).readSync(buffer));
      if (count === null) return;
      yield buffer.subarray(0, count);
    }
  } finally {
    file?.close();
  }
}

/** Counts as it reads, because a pipe or a device does not tell its size. */
export function readBytes(path: string, limit: number): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (const chunk of readChunks(path)) {
    size += chunk.length;
    if (size > limit) throw new InputError(`${path} exceeds the limit of ${limit / 1e6} MB.`);
    chunks.push(chunk.slice());
  }
  const bytes = new Uint8Array(size);
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  return bytes;
}

export function sha256Of(chunks: Iterable<Uint8Array | string>): string {
  const hash = createHash("sha256");
  for (const chunk of chunks) hash.update(chunk);
  return hash.digest("hex");
}

export function hasDigest(path: string, digest: string | undefined): boolean {
  return exists(path) && sha256Of(readChunks(path)) === digest;
}

/** Writes text through a buffer. */
export class FileWriter {
  /** The bytes written so far, buffered ones included. */
  size = 0;
  /** What messages call the file. */
  #name: string;
  #file: Deno.FsFile;
  #buffer = new Uint8Array(CHUNK_BYTES);
  #buffered = 0;
  #encoder = new TextEncoder();
  #failure?: unknown;

  constructor(
    path: string,
    { name = path, append = false }: { name?: string; append?: boolean } = {},
  ) {
    makeFolder(dirname(path));
    this.#name = name;
    const options = { write: true, create: true, append, truncate: !append };
    this.#file = onDisk("write", name, () => Deno.openSync(path, options));
  }

  write(text: string): void {
    for (;;) {
      const { read, written } = this.#encoder.encodeInto(
        text,
        this.#buffer.subarray(this.#buffered),
      );
      this.#buffered += written;
      this.size += written;
      if (read === text.length) return;
      this.flush();
      text = text.slice(read);
    }
  }

  writeBytes(bytes: Uint8Array): void {
    this.flush();
    this.#send(bytes);
    this.size += bytes.length;
  }

  flush(): void {
    const bytes = this.#buffer.subarray(0, this.#buffered);
    this.#buffered = 0;
    this.#send(bytes);
  }

  /** Flushes, and waits until the disk has everything. */
  sync(): void {
    this.flush();
    onDisk("write", this.#name, () => this.#file.syncDataSync());
  }

  close(): void {
    try {
      if (!this.#failure) this.flush();
    } finally {
      this.#file.close();
    }
  }

  #send(bytes: Uint8Array): void {
    // Writing on after a failure would glue a later line to half of an earlier one.
    if (this.#failure) throw this.#failure;
    try {
      onDisk("write", this.#name, () => {
        for (let at = 0; at < bytes.length;) at += this.#file.writeSync(bytes.subarray(at));
      });
    } catch (error) {
      throw this.#failure = error;
    }
  }
}

/** Replaces a file in one step, so that a crash leaves the old one or the new one. */
export function replaceFile(path: string, content: string | ((writer: FileWriter) => void)): void {
  const draft = `${path}.tmp`;
  const writer = new FileWriter(draft, { name: path });
  try {
    if (typeof content === "string") writer.write(content);
    else content(writer);
    writer.sync();
    onDisk("write", path, () => Deno.renameSync(draft, path));
  } finally {
    remove(draft);
    writer.close();
  }
}
