import type { ReactNode } from "react";
import { counted } from "../../../tables/input-error";
import { FoldingSidebar } from "../../controls/FoldingSidebar";
import { FileButton } from "../FileButton";
import { closeFile, useEstimate, type Work } from "../store";
import { DataSection } from "./DataSection";
import { ModelSection } from "./ModelSection";
import { UncertaintySection } from "./UncertaintySection";

export function Sidebar({ work }: { work: Work }): ReactNode {
  const needsAttention = useEstimate(({ problem }) => problem?.setting !== undefined && problem.row === undefined);
  const { table } = work;
  return (
    <FoldingSidebar
      needsAttention={needsAttention}
      head={
        <div>
          <strong>{table.fileName}</strong>
          <p className="hint">
            {counted(table.rowCount, "row")}, {counted(table.columns.length, "column")}
          </p>
        </div>
      }
      actions={
        <>
          <FileButton>Open another</FileButton>
          <button onClick={closeFile}>Close</button>
        </>
      }
    >
      <DataSection work={work} />
      <ModelSection work={work} />
      <UncertaintySection settings={work.settings} />
    </FoldingSidebar>
  );
}
