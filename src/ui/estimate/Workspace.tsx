import "./estimate.css";
import type { ReactNode } from "react";
import { Notice } from "../controls/Notice";
import { ProgressBar } from "../controls/ProgressBar";
import { FileNotices } from "./FileNotices";
import { ProblemCard } from "./ProblemCard";
import { Results } from "./Results";
import { Sidebar } from "./sidebar/Sidebar";
import { analyse, cancel, changeSettings, useEstimate } from "./store";

export default function Workspace(): ReactNode {
  const work = useEstimate((state) => state.work);
  const status = useEstimate((state) => state.status);
  const result = useEstimate((state) => state.result);
  const problem = useEstimate((state) => state.problem);
  if (!work) return null;

  const stale = status !== "current";
  return (
    <div className="workspace">
      <Sidebar work={work} />
      <main className="stage">
        <h1 className="unseen">Estimates for {work.table.fileName}</h1>
        <FileNotices />
        <Working />
        {problem && <ProblemCard problem={problem} settings={work.settings} earlier={result?.settings} />}
        {status === "cancelled" && (
          <Notice
            tone="warning"
            actions={
              <>
                <button onClick={() => void analyse()}>Run again</button>
                {result && (
                  <button onClick={() => changeSettings(result.settings)}>Go back to the earlier settings</button>
                )}
              </>
            }
          >
            Cancelled. {result && "The dimmed results are for your earlier settings."}
          </Notice>
        )}
        {result ? (
          <div
            className={stale ? "results stale" : "results"}
            aria-busy={status === "working"}
            inert={status === "failed" || status === "cancelled"}
          >
            <Results result={result} work={work} />
          </div>
        ) : (
          status === "working" && !problem && <p className="hint slow-to-appear">Fitting the model…</p>
        )}
      </main>
    </div>
  );
}

function Working(): ReactNode {
  const progress = useEstimate((state) => state.progress);
  return (
    progress && (
      <div className="floating slow-to-appear">
        <ProgressBar progress={progress} onCancel={cancel} />
      </div>
    )
  );
}
