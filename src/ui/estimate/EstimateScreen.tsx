import "./welcome.css";
import { lazy, type ReactNode, Suspense, useEffect } from "react";
import { useEstimate } from "./store";
import { useFileGestures } from "./use-file-gestures";
import { Welcome } from "./Welcome";
import { workbench } from "./workbench-client";

const loadWorkspace = (): Promise<typeof import("./Workspace")> => import("./Workspace");
const Workspace = lazy(loadWorkspace);

export function EstimateScreen(): ReactNode {
  const hasFile = useEstimate((state) => state.work !== undefined);
  const dragging = useFileGestures();
  // The charts and the worker load while the user is still finding a file. A failure here shows when they are used.
  useEffect(() => {
    loadWorkspace().catch(() => undefined);
    workbench.connect();
  }, []);

  return (
    <>
      <Suspense fallback={<Welcome />}>{hasFile ? <Workspace /> : <Welcome />}</Suspense>
      {dragging && <div className="drop-cover">Drop the file to open it</div>}
    </>
  );
}
