import { lazy, type ReactNode, Suspense, useEffect } from "react";
import { Loading } from "../controls/Loading";
import { startKeeping } from "./files/keeping";
import { useOpening } from "./files/opening";
import { useFileGestures } from "./files/use-file-gestures";
import { useEstimate } from "./store";
import { Welcome } from "./Welcome";
import { workbench } from "./workbench-client";

const loadWorkspace = (): Promise<typeof import("./Workspace")> => import("./Workspace");
const Workspace = lazy(loadWorkspace);

/** The charts and the worker are most of the app's code. They load once the user reaches for a file or an example. */
function warmUp(): void {
  workbench.connect();
  loadWorkspace().catch(() => undefined);
}

export function EstimateScreen(): ReactNode {
  const hasFile = useEstimate((state) => state.work !== undefined);
  const isOpening = useOpening((state) => state.reading !== undefined);
  const target = useFileGestures();
  useEffect(startKeeping, []);
  useEffect(() => void ((target ?? isOpening) && warmUp()), [target, isOpening]);

  return (
    <>
      {hasFile ? (
        <Suspense fallback={<Loading />}>
          <Workspace />
        </Suspense>
      ) : (
        <Welcome onInterest={warmUp} />
      )}
      {target && (
        <div className="drop-cover">
          <div className={target === "main" ? "aimed" : undefined}>Drop to open</div>
          {hasFile && <div className={target === "covariates" ? "aimed" : undefined}>Drop to join as covariates</div>}
        </div>
      )}
    </>
  );
}
