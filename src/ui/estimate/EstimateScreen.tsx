import { lazy, type ReactNode, Suspense, useEffect } from "react";
import { useEstimate } from "./store";
import { useFileGestures } from "./use-file-gestures";
import { Welcome } from "./Welcome";
import { workbench } from "./workbench-client";

const Workspace = lazy(() => import("./Workspace"));

/** The workspace is mounted, empty, from the start: the charts and the worker load while the user finds a file. */
export function EstimateScreen(): ReactNode {
  const hasFile = useEstimate((state) => state.work !== undefined);
  const dragging = useFileGestures();
  useEffect(() => void workbench.connect(), []);

  return (
    <>
      {!hasFile && <Welcome />}
      <Suspense fallback={hasFile && <p className="stage hint">Loading…</p>}>
        <Workspace />
      </Suspense>
      {dragging && <div className="drop-cover">Drop the file to open it</div>}
    </>
  );
}
