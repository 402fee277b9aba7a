import "./estimate.css";
import type { ReactNode } from "react";
import { Boundary } from "../controls/Boundary";
import { Notice } from "../controls/Notice";
import { ProgressBar } from "../controls/ProgressBar";
import { DataCards } from "./data/DataView";
import { FileNotices } from "./files/FileNotices";
import { ProblemCard } from "./ProblemCard";
import { Results } from "./Results";
import { Sidebar } from "./sidebar/Sidebar";
import { analyse, cancel, replaceSettings, useEstimate } from "./store";

export default function Workspace(): ReactNode {
  const work = useEstimate((state) => state.work);
  const status = useEstimate((state) => state.status);
  const result = useEstimate((state) => state.result);
  const problem = useEstimate((state) => state.problem);
  if (!work) return null;

  return (
    <div className="workspace">
      <Sidebar work={work} />
      <main className="stage">
        <h1 className="unseen">Estimates for {work.main.file.name}</h1>
        <FileNotices />
        <Working />
        {status === "cancelled" && (
          <Notice
            tone="warning"
            actions={
              <>
                <button onClick={() => void analyse()}>Run again</button>
                {result && (
                  <button onClick={() => replaceSettings(result.settings)}>Go back to the earlier settings</button>
                )}
              </>
            }
          >
            Cancelled. {result && "The dimmed results are for your earlier settings."}
          </Notice>
        )}
        {problem && (
          <Boundary>
            <ProblemCard problem={problem} work={work} earlier={result?.settings} />
            <DataCards work={work} problem={problem} />
          </Boundary>
        )}
        {!problem && result && (
          <div
            className={status === "current" ? "results" : "results stale"}
            aria-busy={status === "working"}
            inert={status === "cancelled"}
          >
            <Results result={result} work={work} />
          </div>
        )}
        {!problem && !result && status === "working" && <p className="hint slow-to-appear">Fitting the model…</p>}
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
