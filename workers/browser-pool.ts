import { wrap } from "comlink";
import type { BlockService } from "./block-service";
import { WorkerPool } from "./pool";

const MOST_WORKERS = 16;

/** A pool of Web Workers, one for each core. */
export function browserPool(): WorkerPool {
  return new WorkerPool(
    () => {
      const worker = new Worker(new URL("./block.worker.ts", import.meta.url), { type: "module" });
      const service = wrap<BlockService>(worker);
      return {
        runBlock: (block, job, share) => service.runBlock(block, job, share),
        onDeath: (listener) =>
          worker.addEventListener("error", (event) => {
            // Left alone, the error would rise to the worker that owns the pool, and look like its death too.
            event.preventDefault();
            listener(event.message || "it could not start");
          }),
        terminate: () => worker.terminate(),
      };
    },
    Math.min(MOST_WORKERS, navigator.hardwareConcurrency || 2),
  );
}
