import type { ReactNode } from "react";
import { looksCategorical } from "../../../analysis/area/guess-roles";
import { varianceMethods } from "../../../models/fay-herriot/estimators";
import { scaleOf, scales } from "../../../models/fay-herriot/scales";
import { Checkbox } from "../../controls/Checkbox";
import { FieldNote } from "../../controls/Field";
import { MethodsLink } from "../../controls/MethodsLink";
import { SelectField } from "../../controls/SelectField";
import { FileButton } from "../files/FileButton";
import { openFile, removeCovariates } from "../files/opening";
import { changeSettings, showView, useErrors, type Work } from "../store";
import { choicesOf, columnsOf } from "./columns";
import { EstimatorField } from "./EstimatorField";

type Use = "covariates" | "factors";

export function ModelSection({ work }: { work: Work }): ReactNode {
  const { settings, covariates } = work;
  const errorFor = useErrors();
  const columns = columnsOf(work);
  const error = errorFor("covariates", "factors", "intercept");
  const candidates = columns.area.filter(({ name }) => name !== settings.truth);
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
          hint={candidates.length === 0 && "Without covariates, areas shrink toward their common mean."}
        />
        {candidates.length > 1 && (
          <button className="link hint" onClick={() => showView("covariates")}>
            Search for the best set
          </button>
        )}
      </fieldset>
      {covariates ? (
        <p className="hint">
          Joined with {covariates.file.name}.{" "}
          <button className="link" onClick={() => removeCovariates(work)}>
            Remove
          </button>
        </p>
      ) : (
        <FileButton onFile={(file) => openFile(file, "covariates")}>Join a covariates file</FileButton>
      )}
      <SelectField
        inline
        label="Scale"
        choices={scales}
        value={settings.transform}
        hint={
          settings.transform !== "none" && (
            <>
              {scaleOf(settings.transform).hint} <MethodsLink to="scales" about="the scales" />
            </>
          )
        }
        error={errorFor("transform")}
        onChange={(transform) => changeSettings({ transform })}
      />
      {settings.transform === "arcsine" && (
        <SelectField
          inline
          label="Effective size"
          choices={choicesOf(columns.sizes, "From the variance")}
          value={settings.effectiveSize ?? ""}
          error={errorFor("effectiveSize")}
          onChange={(name) => changeSettings({ effectiveSize: name || undefined })}
        />
      )}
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
