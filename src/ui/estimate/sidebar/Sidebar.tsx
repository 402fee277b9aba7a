import type { ReactNode } from "react";
import { FoldingSidebar } from "../../controls/FoldingSidebar";
import { FileButton } from "../files/FileButton";
import { KeepingStatus } from "../files/KeepingStatus";
import { closeWork, useEstimate, type Work } from "../store";
import { DataSection } from "./DataSection";
import { ModelSection } from "./ModelSection";
import { PublicationSection } from "./PublicationSection";
import { UncertaintySection } from "./UncertaintySection";

/** Problems that are cured in the main area, not by a control here. */
const CURED_ELSEWHERE = ["acceptMatches", "exclude", "joinArea"];

export function Sidebar({ work }: { work: Work }): ReactNode {
  const needsAttention = useEstimate(
    ({ problem }) =>
      problem?.setting !== undefined && problem.row === undefined && !CURED_ELSEWHERE.includes(problem.setting),
  );
  return (
    <FoldingSidebar
      needsAttention={needsAttention}
      head={
        <div>
          <strong>{work.main.file.name}</strong>
          <KeepingStatus work={work} />
        </div>
      }
      actions={
        <>
          <FileButton>Open another</FileButton>
          <button onClick={closeWork}>Close</button>
        </>
      }
    >
      <DataSection work={work} />
      <ModelSection work={work} />
      <UncertaintySection settings={work.settings} />
      <PublicationSection work={work} />
    </FoldingSidebar>
  );
}
