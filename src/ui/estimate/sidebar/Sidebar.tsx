import { lazy, type ReactNode, Suspense } from "react";
import { FoldingSidebar } from "../../controls/FoldingSidebar";
import { DataSection } from "../area/sidebar/DataSection";
import { ModelSection } from "../area/sidebar/ModelSection";
import { PublicationSection } from "../area/sidebar/PublicationSection";
import { UncertaintySection } from "../area/sidebar/UncertaintySection";
import { FileButton } from "../files/FileButton";
import { KeepingStatus } from "../files/KeepingStatus";
import { closeWork, isKind, useEstimate, type Work } from "../store";

/** Problems that are cured in the main area, not by a control here. */
const CURED_ELSEWHERE = ["acceptMatches", "exclude", "joinArea", "skipUnmatched"];

const MeansSections = lazy(() => import("../means/MeansSections"));

const PovertySections = lazy(() => import("../poverty/PovertySections"));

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
      {isKind(work, "area") && (
        <>
          <DataSection work={work} />
          <ModelSection work={work} />
          <UncertaintySection settings={work.settings} />
          <PublicationSection work={work} />
        </>
      )}
      <Suspense>
        {isKind(work, "means") && <MeansSections work={work} />}
        {isKind(work, "poverty") && <PovertySections work={work} />}
      </Suspense>
    </FoldingSidebar>
  );
}
