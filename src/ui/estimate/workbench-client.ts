import type { AreaWorkbench } from "../../analysis/area/workbench";
import { WorkerClient } from "../worker-client";

export const workbench = new WorkerClient<AreaWorkbench>(
  () => new Worker(new URL("../../../workers/analysis.worker.ts", import.meta.url), { type: "module" }),
);
