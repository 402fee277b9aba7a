import { proxy } from "comlink";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import { looksCategorical, plausibleCovariates } from "../../../../analysis/area/guess-roles";
import type { RankedModel, SearchResult } from "../../../../analysis/area/search";
import type { AreaSettings } from "../../../../analysis/area/settings";
import { searchSettingsText } from "../../../../analysis/area/settings-keys";
import type { Progress } from "../../../../analysis/blocks";
import { failure, type Outcome } from "../../../../analysis/outcome";
import { formatFixed, formatterFor } from "../../../../charts/format";
import { counted } from "../../../../tables/input-error";
import { Card } from "../../../controls/Card";
import { Chips } from "../../../controls/Chips";
import { Notice } from "../../../controls/Notice";
import { ProgressBar } from "../../../controls/ProgressBar";
import { Segmented } from "../../../controls/Segmented";
import { SmallTable } from "../../../controls/SmallTable";
import { changeSettings, filesOf, useEstimate } from "../../store";
import { useViewChoice } from "../../views/view-choices";
import { workbench } from "../../workbench-client";
import { type AreaWork, useAreaWork } from "../area-work";
import { columnsOf } from "../sidebar/columns";

const criteria = [
  { id: "bic", name: "BIC: fewer covariates" },
  { id: "aic", name: "AIC: best prediction" },
] as const;

export function SearchView(): ReactNode {
  const work = useAreaWork();
  return work && <Search work={work} />;
}

function Search({ work }: { work: AreaWork }): ReactNode {
  const { settings } = work;
  const columns = columnsOf(work).area.filter(({ name }) => name !== settings.truth);
  const inModel = [...settings.covariates, ...settings.factors];
  // Beside a covariates file, the survey's other columns are sample figures too, and lack the unsampled areas.
  const pool = plausibleCovariates((work.covariates ?? work.main).table.columns).map(({ name }) => name);
  const [initial] = useState(() =>
    columns.map(({ name }) => name).filter((name) => pool.includes(name) || inModel.includes(name)),
  );
  const [chosen, setChosen] = useViewChoice("search candidates", initial);
  const [criterion, setCriterion] = useViewChoice<"aic" | "bic">("search criterion", "bic");
  const candidates = columns.filter(({ name }) => chosen.includes(name));
  const isFactor = (column: (typeof columns)[number]): boolean =>
    settings.factors.includes(column.name) || (!settings.covariates.includes(column.name) && looksCategorical(column));
  const namesOf = (factor: boolean): string[] =>
    candidates.filter((column) => isFactor(column) === factor).map(({ name }) => name);
  const { outcome, progress, running, again } = useSearch(
    work,
    JSON.stringify({ covariates: namesOf(false), factors: namesOf(true), criterion }),
  );

  if (columns.length === 0)
    return (
      <Notice tone="note">
        There are no columns to choose from. Join a file of covariates, from a census or a register, on the left.
      </Notice>
    );
  return (
    <>
      <Card title="Which covariates?">
        <div className="candidates">
          <Chips
            label="Candidates"
            choices={columns.map(({ name }) => ({ id: name, name }))}
            chosen={chosen}
            onChange={setChosen}
          />
        </div>
        <div className="toolbar">
          <Segmented label="Criterion" choices={criteria} value={criterion} onChange={setCriterion} />
        </div>
        {running && progress && (
          <ProgressBar progress={progress} onCancel={() => void workbench.call((remote) => remote.cancelSearch())} />
        )}
      </Card>
      {!running && outcome?.status === "failed" && <Notice tone="warning">{outcome.problem.message}</Notice>}
      {!running && outcome?.status === "cancelled" && (
        <Notice tone="note" actions={<button onClick={again}>Search again</button>}>
          The search was cancelled.
        </Notice>
      )}
      {outcome?.status === "done" && (
        <div className={running ? "view stale" : "view"} inert={running}>
          <Ranked search={outcome.value} settings={settings} />
        </div>
      )}
    </>
  );
}

/** Searches whenever the request or the data change. Adopting a model changes neither. */
function useSearch(
  work: AreaWork,
  request: string,
): { outcome?: Outcome<SearchResult>; progress?: Progress; running: boolean; again(): void } {
  const [attempt, setAttempt] = useState(0);
  const settingsText = searchSettingsText(work.settings);
  const { main, covariates } = work;
  const question = useMemo(
    () => ({
      files: filesOf({ main, covariates }),
      settings: JSON.parse(settingsText) as AreaSettings,
      request,
      attempt,
    }),
    [main, covariates, settingsText, request, attempt],
  );
  const [answer, setAnswer] = useState<{ question: typeof question; outcome: Outcome<SearchResult> }>();
  const [progress, setProgress] = useState<Progress>();
  useEffect(() => {
    let wanted = true;
    const onProgress = proxy((latest: Progress) => void (wanted && setProgress(latest)));
    void workbench
      .call((remote) => remote.search(question.files, question.settings, JSON.parse(question.request), onProgress))
      .catch(failure<SearchResult>)
      .then((outcome) => {
        if (!wanted) return;
        setAnswer({ question, outcome });
        setProgress(undefined);
      });
    return () => {
      wanted = false;
      workbench.call((remote) => remote.cancelSearch()).catch(() => undefined);
    };
  }, [question]);
  return {
    outcome: answer?.outcome,
    progress,
    running: answer?.question !== question,
    again: () => setAttempt(attempt + 1),
  };
}

function Ranked({
  search: { models, criterion, exhaustive, fittedCount, warnings },
  settings,
}: {
  search: SearchResult;
  settings: AreaSettings;
}): ReactNode {
  const key = ({ covariates, factors }: Pick<RankedModel, "covariates" | "factors">): string =>
    JSON.stringify([covariates.toSorted(), factors.toSorted()]);
  const variance = formatterFor(Math.max(...models.map(({ areaVariance }) => areaVariance)), 3);
  const rows = models.map((model) => {
    const { covariates, factors } = model;
    const isInUse = settings.intercept && key(model) === key(settings);
    const name = [...covariates, ...factors].join(", ") || "Intercept alone";
    const adopt = (
      <button
        className="link"
        aria-label={`Adopt ${name}`}
        aria-disabled={isInUse}
        onClick={() => changeSettings({ covariates, factors, intercept: true })}
      >
        {isInUse ? "In use" : "Adopt"}
      </button>
    );
    return {
      emphasised: isInUse,
      cells: [
        name,
        formatFixed(model[criterion], 1),
        formatFixed(model[criterion] - models[0][criterion], 1),
        variance(model.areaVariance),
        formatFixed(model.largestInflation, 1),
        adopt,
      ],
    };
  });
  const alreadyShown = useEstimate((state) => state.result?.warnings);
  return (
    <Card title="The best models">
      {warnings
        .filter(({ code }) => !alreadyShown?.some((shown) => shown.code === code))
        .map(({ code, message }) => (
          <Notice key={code} tone="warning">
            {message}
          </Notice>
        ))}
      <SmallTable
        label="Ranked models"
        headings={["Covariates", criterion.toUpperCase(), "Behind by", "A", "Largest VIF", "Use"]}
        rows={rows}
      />
      <p className="caption">
        {exhaustive
          ? "Every subset was tried"
          : "With so many candidates the search is stepwise, and may miss the best"}
        : {counted(fittedCount, "model")}, fitted by maximum likelihood. Those behind by less than 2 are about as good.
        A variance inflation factor (VIF) above 10 means that a covariate nearly repeats the others.
      </p>
    </Card>
  );
}
