import type { AreaWorkbench } from "../../analysis/area/workbench";
import type { Archivist } from "../../analysis/saved/archivist";
import { WorkerClient } from "../worker-client";

export const workbench = new WorkerClient<AreaWorkbench>(
  () => new Worker(new URL("../../../workers/analysis.worker.ts", import.meta.url), { type: "module" }),
);

export const archivist = new WorkerClient<Archivist>(
  () => new Worker(new URL("../../../workers/archive.worker.ts", import.meta.url), { type: "module" }),
);
