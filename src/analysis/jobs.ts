import { prepareResampling, type ResamplingJob } from "./area/resampling-job";
import type { BlockFunction, BlockRunner, Progress } from "./blocks";
import { prepareStudy, type StudyJob } from "./study/job";

/** Everything that a pool worker can be asked to do, as plain data. */
export type Job = ResamplingJob | StudyJob;

export function prepareJob(job: Job): BlockFunction {
  return job.kind === "study" ? prepareStudy(job) : prepareResampling(job);
}

/** What long work is handed by the app or the command. */
export interface Workplace {
  runner: BlockRunner<Job>;
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}
