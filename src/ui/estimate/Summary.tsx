import { type ReactNode, useEffect, useMemo } from "react";
import { quantityName } from "../../analysis/area/describe";
import type { AreaResult } from "../../analysis/area/result";
import { type AreaSettings, uncertaintyKinds } from "../../analysis/area/settings";
import { summaryText } from "../../charts/summary-text";
import { listed } from "../../tables/input-error";

interface Props {
  result: AreaResult;
  guessed: boolean;
  credit?: string;
}

/** Where the keyboard goes when the control that it was on disappears. */
export function focusSummary(): void {
  document.getElementById("summary")?.focus({ preventScroll: true });
}

export function Summary({ result, guessed, credit }: Props): ReactNode {
  const { headline, detail } = useMemo(() => summaryText(result), [result]);
  useEffect(() => {
    if (document.activeElement === document.body) focusSummary();
  }, []);
  return (
    <section id="summary" tabIndex={-1} className="summary" aria-label="Summary" aria-live="polite">
      <p className="headline">{headline}</p>
      <p>{detail}</p>
      {credit && <p className="hint">{credit}</p>}
      {guessed && (
        <p className="hint">
          {describeRoles(result.settings)} The columns were first guessed from their names, so check them.
        </p>
      )}
    </section>
  );
}

function describeRoles(settings: AreaSettings): string {
  const { records, uncertainty, uncertaintyKind } = settings;
  const explanatory = [...settings.covariates, ...settings.factors].map((name) => `“${name}”`);
  const kind = uncertaintyKinds.find(({ id }) => id === uncertaintyKind)?.name.toLowerCase();
  const weighting = records?.weight ? `weighted by “${records.weight}”` : "unweighted";
  const source = records
    ? `by “${settings.area}”, ${weighting}`
    : `with “${uncertainty || settings.effectiveSize}” as its ${kind ?? "effective size"}`;
  return `This estimates “${quantityName(settings)}”, ${source}, ${explanatory.length > 0 ? `from ${listed(explanatory, 5)}` : "without covariates"}.`;
}
