import { type ReactNode, useCallback } from "react";
import type { AreaResult } from "../../../analysis/area/result";
import type { Frame } from "../../../charts/chart";
import { varianceFunctionChart } from "../../../charts/variance-function";
import type { Problem } from "../../../tables/input-error";
import { useEstimate, type Work } from "../store";
import { AreaFigure } from "../views/AreaFigure";
import { ExclusionsCard } from "./ExclusionsCard";
import { FileCard } from "./FileCard";
import { JoinCard } from "./JoinCard";

export function DataView({ result }: { result: AreaResult }): ReactNode {
  const work = useEstimate((state) => state.work);
  return (
    work && (
      <DataCards work={work} names={result.names}>
        {result.unsmoothed && <SmoothingFigure result={result} unsmoothed={result.unsmoothed} />}
      </DataCards>
    )
  );
}

interface Props {
  work: Work;
  /** The file that it is about comes first. */
  problem?: Problem;
  names?: string[];
  children?: ReactNode;
}

/** The files as they were read. Also shown when there is no result, since that is when they matter most. */
export function DataCards({ work, problem, names, children }: Props): ReactNode {
  const { main, covariates } = work;
  const files = [<FileCard key={main.id} slot="main" opened={main} settings={work.settings} problem={problem} />];
  if (covariates)
    files.push(
      <FileCard key={covariates.id} slot="covariates" opened={covariates} settings={work.settings} problem={problem} />,
    );
  if (problem?.fileName === covariates?.file.name && problem) files.reverse();
  const join = covariates && <JoinCard work={work} />;
  const isCellAtFault = problem?.column !== undefined;
  return (
    <>
      {!isCellAtFault && join}
      {children}
      {files}
      {isCellAtFault && join}
      <ExclusionsCard excluded={work.settings.excluded} names={names} />
    </>
  );
}

function SmoothingFigure({ result, unsmoothed }: { result: AreaResult; unsmoothed: Float64Array }): ReactNode {
  const chart = useCallback((frame: Frame) => varianceFunctionChart(result, unsmoothed, frame), [result, unsmoothed]);
  const basis = result.settings.gvfSize ? "the estimate and the sample size" : "the estimate";
  return (
    <AreaFigure
      title="Smoothing the variances"
      chart={chart}
      caption={`A small sample’s variance is as noisy as its estimate, so the model uses one predicted from ${basis}. The smoothed points should run through the survey’s. Variances of zero are not drawn.`}
    />
  );
}
