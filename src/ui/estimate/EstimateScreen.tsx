import { lazy, type ReactNode, Suspense, useEffect } from "react";
import { startKeeping } from "./files/keeping";
import { useFileGestures } from "./files/use-file-gestures";
import { useEstimate } from "./store";
import { Welcome } from "./Welcome";
import { workbench } from "./workbench-client";

const Workspace = lazy(() => import("./Workspace"));

/** The workspace is mounted, empty, from the start: the charts and the worker load while the user finds a file. */
export function EstimateScreen(): ReactNode {
  const hasFile = useEstimate((state) => state.work !== undefined);
  const target = useFileGestures();
  useEffect(() => {
    workbench.connect();
    startKeeping();
  }, []);

  return (
    <>
      {!hasFile && <Welcome />}
      <Suspense fallback={hasFile && <p className="stage hint">Loading…</p>}>
        <Workspace />
      </Suspense>
      {target && (
        <div className="drop-cover">
          <div className={target === "main" ? "aimed" : undefined}>Drop to open</div>
          {hasFile && <div className={target === "covariates" ? "aimed" : undefined}>Drop to join as covariates</div>}
        </div>
      )}
    </>
  );
}
