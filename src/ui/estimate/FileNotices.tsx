import type { ReactNode } from "react";
import { Notice } from "../controls/Notice";
import { dismissFileProblem, useEstimate } from "./store";

/** A file that is being read, or could not be. */
export function FileNotices(): ReactNode {
  const opening = useEstimate((state) => state.opening);
  const problem = useEstimate((state) => state.fileProblem);
  const openName = useEstimate((state) => state.work?.table.fileName);
  if (opening) {
    return (
      <p className="hint slow-to-appear" role="status">
        Reading {opening}…
      </p>
    );
  }
  if (!problem) return null;
  return (
    <Notice tone="error" actions={openName && <button onClick={dismissFileProblem}>Dismiss</button>}>
      {problem.message} {openName && `Your work on ${openName} is unchanged.`}
    </Notice>
  );
}
