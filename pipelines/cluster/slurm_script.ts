/** The batch scripts of a study on Slurm. */
import { join } from "node:path";
import { MANIFEST } from "../store/manifest.ts";

/** What is passed on to `sbatch`. */
export interface Resources {
  partition?: string;
  account?: string;
  time?: string;
  cpus?: number;
  mem?: string;
}

export interface Submission {
  /** The result folder, as an absolute path. */
  out: string;
  /** The same for every submission to that folder. */
  jobName: string;
  shardCount: number;
  /** The words that start this program on a compute node. */
  launcher: readonly string[];
  resources: Resources;
  workers?: number;
  redoChanged?: boolean;
  runTimeout?: number;
  report: boolean;
}

/** A word that a POSIX shell takes as it is. */
export function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

export function shardsFolder(out: string): string {
  return join(out, "shards");
}

export function shardFolder(out: string, index: number, count: number): string {
  return join(shardsFolder(out), `${index}-of-${count}`);
}

/** Jobs start in the shards' folder. In the name of the `log`, %a is the task's number. */
function script(submission: Submission, options: string[], log: string, words: string[]): string {
  // Slurm reads % and \ as patterns even in the working folder's name, and then fails the job.
  const slurmCanLog = !/[%\\]/.test(submission.out);
  const { partition, account, time, mem } = submission.resources;
  const passedOn = Object.entries({ partition, account, time, mem })
    .flatMap(([option, value]) => value === undefined ? [] : [`--${option}=${value}`]);
  return [
    "#!/bin/sh",
    `#SBATCH --job-name=${submission.jobName}`,
    ...[...options, ...passedOn].map((option) => `#SBATCH ${option}`),
    `#SBATCH --output=${slurmCanLog ? log : "/dev/null"}`,
    ...slurmCanLog ? [] : [`exec >"${log.replace("%a", "$SLURM_ARRAY_TASK_ID")}" 2>&1`],
    "export DENO_NO_UPDATE_CHECK=1",
    `exec ${submission.launcher.map(shellWord).join(" ")} \\\n  ${words.join(" ")}`,
    "",
  ].join("\n");
}

/** Like `1-3,7`. */
function ranges(indices: readonly number[]): string {
  return indices.map((index, i) => {
    const [follows, leads] = [indices[i - 1] === index - 1, indices[i + 1] === index + 1];
    return follows ? (leads ? "" : `-${index}`) : `,${index}`;
  }).join("").slice(1);
}

export function arrayScript(submission: Submission, indices: readonly number[]): string {
  const { out, shardCount, workers, redoChanged, runTimeout, resources: { cpus = 1 } } = submission;
  const options = [`--array=${ranges(indices)}`, `--cpus-per-task=${cpus}`];
  return script(submission, options, "shard-%a.log", [
    "experiment",
    shellWord(join(out, MANIFEST)),
    // Whoever submits the study has run its modules already.
    "--trust-code",
    `--shard "$SLURM_ARRAY_TASK_ID/${shardCount}"`,
    `--out ${shellWord(shardsFolder(out))}/"$SLURM_ARRAY_TASK_ID-of-${shardCount}"`,
    ...workers === undefined ? [] : [`--workers ${workers}`],
    ...runTimeout === undefined ? [] : [`--run-timeout ${runTimeout}`],
    ...redoChanged ? ["--redo-changed"] : [],
  ]);
}

export function mergeScript(submission: Submission): string {
  const { out, shardCount, report } = submission;
  return script(submission, [], "merge.log", [
    "merge",
    `${shellWord(shardsFolder(out))}/*-of-${shardCount}`,
    `--out ${shellWord(out)}`,
    ...report ? [] : ["--no-report"],
  ]);
}
