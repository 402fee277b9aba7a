import { prepareResampling, type ResamplingJob } from "./area/resampling-job";
import { prepareSpatialBootstrap, type SpatialJob } from "./area/spatial/bootstrap-job";
import type { BlockFunction, BlockRunner, Progress } from "./blocks";
import { type CensusJob, prepareCensusJob } from "./poverty/census-job";
import { prepareStudy, type StudyJob } from "./study/job";

/** Everything that a pool worker can be asked to do, as plain data. */
export type Job = ResamplingJob | StudyJob | CensusJob | SpatialJob;

export function prepareJob(job: Job): BlockFunction {
  if (job.kind === "spatial-bootstrap") return prepareSpatialBootstrap(job);
  if (job.kind === "census") return prepareCensusJob(job);
  return job.kind === "study" ? prepareStudy(job) : prepareResampling(job);
}

/** What long work is handed by the app or the command. */
export interface Workplace {
  runner: BlockRunner<Job>;
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}
