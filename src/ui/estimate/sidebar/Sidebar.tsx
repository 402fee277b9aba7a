import { type ReactNode, useState } from "react";
import { counted } from "../../../tables/input-error";
import { FileButton } from "../FileButton";
import { closeFile, useEstimate, type Work } from "../store";
import { DataSection } from "./DataSection";
import { ModelSection } from "./ModelSection";
import { UncertaintySection } from "./UncertaintySection";

/** On a narrow screen the settings fold away, unless one of them needs attention. */
export function Sidebar({ work }: { work: Work }): ReactNode {
  const [unfolded, setUnfolded] = useState(false);
  const needsAttention = useEstimate(({ problem }) => problem?.setting !== undefined && problem.row === undefined);
  const open = unfolded || needsAttention;
  const { table } = work;
  return (
    <aside className="sidebar" aria-label="Settings">
      <div className="file">
        <strong>{table.fileName}</strong>
        <p className="hint">
          {counted(table.rowCount, "row")}, {counted(table.columns.length, "column")}
        </p>
        <div className="toolbar">
          <FileButton>Open another</FileButton>
          <button onClick={closeFile}>Close</button>
          <button className="fold-settings" aria-expanded={open} onClick={() => setUnfolded(!open)}>
            {open ? "Hide settings" : "Settings"}
          </button>
        </div>
      </div>
      <div className={open ? "settings open" : "settings"} onFocus={() => setUnfolded(true)}>
        <DataSection work={work} />
        <ModelSection work={work} />
        <UncertaintySection settings={work.settings} />
      </div>
    </aside>
  );
}
