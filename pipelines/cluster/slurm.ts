import { join, resolve } from "node:path";
import { InputError, messageOf } from "../../graphs/input_error.ts";
import { exists, makeFolder, remove, sha256Of } from "../disk/files.ts";
import { withLock } from "../disk/folder_lock.ts";
import type { Study } from "../spec/spec.ts";
import {
  findManifest,
  type Manifest,
  newManifest,
  REPORT_FILE,
  SUMMARY_FILE,
} from "../store/manifest.ts";
import { clearResults, earlierManifest, ResultFolder } from "../store/result_folder.ts";
import { studyDifference } from "../store/study_changes.ts";
import { isIntact } from "../study/merge.ts";
import {
  arrayScript,
  mergeScript,
  shardFolder,
  shardsFolder,
  type Submission,
} from "./slurm_script.ts";

const DEFAULT_SHARDS = 8;

export interface SlurmOptions extends Omit<Submission, "jobName" | "shardCount"> {
  shards?: number;
  force?: boolean;
}

/** The jobs that bring a study's folder to its end. */
export class SlurmStudy {
  readonly submission: Submission;
  #study: Study;
  #manifest: Manifest;
  #force: boolean;

  constructor(study: Study, { shards, force = false, ...options }: SlurmOptions) {
    const out = resolve(options.out);
    const shardCount = shards ?? earlierShardCount(out) ?? DEFAULT_SHARDS;
    const jobName = `jump-repair-${sha256Of([out]).slice(0, 12)}`;
    this.submission = { ...options, out, shardCount, jobName };
    this.#study = study;
    this.#manifest = newManifest(study, out);
    this.#force = force;
    if (!force) earlierManifest(out, this.#manifest, { mayChangeInputs: options.redoChanged });
  }

  /** Whether the merge has done all its work. */
  get isFinished(): boolean {
    const { out, report } = this.submission;
    return this.#holdsAll(out) && exists(join(out, report ? REPORT_FILE : SUMMARY_FILE));
  }

  unfinishedShards(): number[] {
    const { out, shardCount } = this.submission;
    return Array.from({ length: shardCount }, (_, i) => i + 1)
      .filter((index) => !this.#holdsAll(shardFolder(out, index, shardCount)));
  }

  /** Submits the shards that are neither finished nor in the queue. */
  submitShards(): Promise<{ shards: number[]; queued: number; jobId?: string }> {
    const { out, jobName } = this.submission;
    return withLock(out, async () => {
      const listing = await slurm("squeue", [
        "--noheader",
        "--array",
        `--name=${jobName}`,
        "--format=%K %T",
      ]);
      const queued = [...listing.matchAll(/^(\d+) (?!COMPLETING)/gm)].map(([, index]) =>
        Number(index)
      );
      if (this.#force) {
        if (listing) {
          throw new InputError(`Jobs for ${out} are queued; scancel --name=${jobName} ends them.`);
        }
        clearResults(out);
        remove(shardsFolder(out));
        this.#force = false;
      }
      // The tasks read the spec from this manifest, so later edits of its file do not reach them.
      const continuation = { study: this.#study, redoChanged: this.submission.redoChanged };
      new ResultFolder(out, this.#manifest, this.#study, continuation).release();
      for (const index of this.unfinishedShards()) {
        makeFolder(shardFolder(out, index, this.submission.shardCount));
      }
      const shards = this.unfinishedShards().filter((index) => !queued.includes(index));
      const script = arrayScript(this.submission, shards);
      const jobId = shards.length > 0 ? await this.#sbatch(script, []) : undefined;
      return { shards, queued: queued.length, jobId };
    });
  }

  /** Submits the merge, to start after the array and every earlier job for this folder. */
  submitMerge(arrayId: string | undefined, wait: boolean): Promise<string> {
    // With afterok, one failed task would leave the merge pending; this way it names the shard.
    const dependency = `--dependency=${arrayId ? `afterany:${arrayId},` : ""}singleton`;
    return this.#sbatch(mergeScript(this.submission), [dependency, ...wait ? ["--wait"] : []]);
  }

  async #sbatch(script: string, options: string[]): Promise<string> {
    const place = `--chdir=${shardsFolder(this.submission.out)}`;
    return (await slurm("sbatch", ["--parsable", place, ...options], script)).split(";")[0];
  }

  #holdsAll(folder: string): boolean {
    const found = this.#force ? undefined : findManifest(folder);
    return found !== undefined && !studyDifference(found, this.#manifest) &&
      isIntact(folder, found);
  }
}

function earlierShardCount(out: string): number | undefined {
  if (!exists(shardsFolder(out))) return undefined;
  const counts = [...Deno.readDirSync(shardsFolder(out))]
    .flatMap(({ name }) => /^\d+-of-(\d+)$/.exec(name)?.slice(1).map(Number) ?? []);
  return counts.length > 0 ? Math.max(...counts) : undefined;
}

/** Runs a Slurm command, and returns its output. */
async function slurm(command: string, args: string[], input = ""): Promise<string> {
  const child = start(command, args);
  // A command that refuses its options never reads its input, and says why on stderr.
  const sent = new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
  const [{ success, stdout, stderr }] = await Promise.all([child.output(), sent]);
  const [output, errors] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes).trim());
  // With --wait, sbatch exits as its job did; the job's number shows that it was accepted.
  if (success || args.includes("--wait") && output) return output;
  throw new InputError(
    `${command} failed: ${errors.replace(/\s*\n\s*/g, "; ").replace(/\.$/, "")}.`,
  );
}

function start(command: string, args: string[], env?: Record<string, string>): Deno.ChildProcess {
  try {
    return new Deno.Command(command, {
      args,
      env,
      stdin: "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
  } catch (error) {
    // Under a list of allowed programs, Deno passes on no loader variable, which clusters often set.
    const names = env ? null : messageOf(error).match(/\b(DY)?LD_\w+/g);
    if (names) return start(command, args, Object.fromEntries(names.map((name) => [name, ""])));
    throw new InputError(`--slurm needs ${command}, which is not on the PATH.`, { cause: error });
  }
}
