import { type ReactNode, useEffect, useMemo } from "react";
import { precisionGain } from "../../analysis/area/precision";
import type { AreaResult } from "../../analysis/area/result";
import { uncertaintyKinds } from "../../analysis/area/settings";
import { formatCount, formatPercent } from "../../charts/format";
import { resultFormats } from "../../charts/result-formats";
import { counted, listed } from "../../tables/input-error";

interface Props {
  result: AreaResult;
  guessed: boolean;
  credit?: string;
}

/** Where the keyboard goes when the control that it was on disappears. */
export function focusSummary(): void {
  document.getElementById("summary")?.focus({ preventScroll: true });
}

/** What the model did to precision, in one or two plain sentences. */
export function Summary({ result, guessed, credit }: Props): ReactNode {
  const gain = useMemo(() => precisionGain(result), [result]);
  useEffect(() => {
    if (document.activeElement === document.body) focusSummary();
  }, []);
  const { comparedCount, improvedCount, errorRatio } = gain;
  const { model, settings } = result;
  const { value } = resultFormats(result);
  const areas = counted(comparedCount, model.sampledCount < model.areaCount ? "sampled area" : "area");
  const cvDecimals = gain.directCv < 0.01 ? 3 : 1;
  const [measure, before, after] = gain.cvIsMeaningful
    ? ["CV", formatPercent(gain.directCv, cvDecimals), formatPercent(gain.modelCv, cvDecimals)]
    : ["standard error", value(gain.directError), value(gain.modelError)];
  const change = formatPercent(Math.abs(1 - errorRatio), Math.abs(1 - errorRatio) < 0.01 ? 1 : 0);
  const kind = uncertaintyKinds.find(({ id }) => id === settings.uncertaintyKind)?.name.toLowerCase();
  const explanatory = [...settings.covariates, ...settings.factors].map((name) => `“${name}”`);

  return (
    <section id="summary" tabIndex={-1} className="summary" aria-label="Summary" aria-live="polite">
      {comparedCount === 0 ? (
        <p className="headline">The chosen MSE estimator gives no error to compare with the survey’s.</p>
      ) : (
        <>
          <p className="headline">
            The model {model.A === 0 ? "appears" : "is"} more precise than the survey alone in{" "}
            {improvedCount === comparedCount ? "all" : `${formatCount(improvedCount)} of`} {areas}.
          </p>
          <p>
            The typical area’s standard error is{" "}
            <strong>
              {change} {errorRatio <= 1 ? "smaller" : "larger"}
            </strong>
            {errorRatio < 0.95 &&
              errorRatio > 0 &&
              `, as if its sample were ${(1 / errorRatio ** 2).toFixed(1)} times as large`}
            . The median {measure} goes from {before} to {after}.
          </p>
        </>
      )}
      {credit && <p className="hint">{credit}</p>}
      {guessed && (
        <p className="hint">
          This estimates “{settings.estimate}”, with “{settings.uncertainty}” as its {kind},{" "}
          {explanatory.length > 0 ? `from ${listed(explanatory, 5)}` : "without covariates"}. The columns were first
          guessed from their names, so check them.
        </p>
      )}
    </section>
  );
}
