import type { ReactNode } from "react";
import { looksCategorical } from "../../../analysis/area/guess-roles";
import { varianceMethods } from "../../../models/fay-herriot/estimators";
import { Checkbox } from "../../controls/Checkbox";
import { FieldNote } from "../../controls/Field";
import { changeSettings, useErrorFor, type Work } from "../store";
import { EstimatorField } from "./EstimatorField";

type Use = "covariates" | "factors";

export function ModelSection({ work: { table, settings } }: { work: Work }): ReactNode {
  const error = useErrorFor("covariates", "factors", "intercept");
  const taken = [settings.area, settings.estimate, settings.uncertainty, settings.truth];
  const candidates = table.columns.filter(({ name }) => !taken.includes(name));
  const roleOf = (name: string): Use | undefined =>
    (["covariates", "factors"] as const).find((use) => settings[use].includes(name));
  const setUse = (name: string, use?: Use): void => {
    const namesUsedAs = (wanted: Use): string[] =>
      candidates.map((column) => column.name).filter((other) => (other === name ? use : roleOf(other)) === wanted);
    changeSettings({ covariates: namesUsedAs("covariates"), factors: namesUsedAs("factors") });
  };

  return (
    <section aria-label="Model">
      <h2>Model</h2>
      <fieldset className="field">
        <legend>Covariates</legend>
        <div className="covariates">
          <div>
            <Checkbox checked={settings.intercept} onChange={(intercept) => changeSettings({ intercept })}>
              <em>Intercept</em>
            </Checkbox>
          </div>
          {candidates.map((column) => {
            const { name } = column;
            const use = roleOf(name);
            return (
              <div key={name}>
                <Checkbox
                  checked={use !== undefined}
                  onChange={(checked) =>
                    setUse(name, checked ? (looksCategorical(column) ? "factors" : "covariates") : undefined)
                  }
                >
                  {name}
                </Checkbox>
                {use && (
                  <select
                    aria-label={`Use ${name} as`}
                    value={use}
                    onChange={(event) => setUse(name, event.target.value as Use)}
                  >
                    <option value="covariates">number</option>
                    <option value="factors">factor</option>
                  </select>
                )}
              </div>
            );
          })}
        </div>
        <FieldNote
          error={error}
          hint={candidates.length === 0 && "The file has no other columns, so areas shrink toward their common mean."}
        />
      </fieldset>
      <EstimatorField
        label="Between-area variance, A"
        family="method"
        rows={varianceMethods}
        value={settings.method}
        onChange={(method) => changeSettings({ method })}
      />
    </section>
  );
}
