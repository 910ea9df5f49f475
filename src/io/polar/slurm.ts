/** One word for a POSIX shell, whatever it holds. */
export function shellWord(word: string): string {
  return /^[\w./:,=+@-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

export interface ArrayJob {
  readonly tasks: number;
  /** Where the command was given, which its paths start from. */
  readonly folder: string;
  /** The words before and after the shard's flag. */
  readonly command: readonly string[];
  readonly rest: readonly string[];
}

/** A job array that runs one shard in each task. Slurm reads no directive past the first command, so users' text goes there. */
export function slurmScript({ tasks, folder, command, rest }: ArrayJob): string {
  const shard = `--shard "$SLURM_ARRAY_TASK_ID/${tasks}"`;
  return `#!/bin/sh
#SBATCH --job-name=sonicline-polar
#SBATCH --array=1-${tasks}
#SBATCH --ntasks=1
#SBATCH --requeue
# Give sbatch what your cluster needs, such as --partition, --gpus=1 and --time.
# Submitting this again solves only the points that are missing.
set -eu
cd ${shellWord(folder)}
exec ${[...command.map(shellWord), shard, ...rest.map(shellWord)].join(" ")}
`;
}
