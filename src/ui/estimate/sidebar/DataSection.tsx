import type { ReactNode } from "react";
import { guessUncertaintyKind, ownUncertainties } from "../../../analysis/area/guess-roles";
import { type AreaSettings, uncertaintyKinds, zeroVarianceRules } from "../../../analysis/area/settings";
import { NumberField } from "../../controls/NumberField";
import { SelectField } from "../../controls/SelectField";
import { changeSettings, useEstimate, type Work } from "../store";
import { MoreOptions } from "../../controls/MoreOptions";

const units = [
  { id: "fraction", name: "Fractions (0.12)" },
  { id: "percent", name: "Per cent (12)" },
] as const;

const decimalMarks = [
  { id: "", name: "Detect" },
  { id: "point", name: "Point (1,234.5)" },
  { id: "comma", name: "Comma (1.234,5)" },
] as const;

export function DataSection({ work: { table, settings } }: { work: Work }): ReactNode {
  const problem = useEstimate((state) => state.problem);
  const errorFor = (setting: string): string | undefined =>
    problem?.setting === setting ? problem.message : undefined;
  const columns = table.columns.map(({ name }) => ({ id: name, name }));

  /** A column that takes a role stops being a covariate. */
  const assign = (
    role: "area" | "estimate" | "uncertainty" | "truth",
    name: string,
    more: Partial<AreaSettings> = {},
  ): void => {
    const others = (names: string[]): string[] => names.filter((other) => other !== name);
    changeSettings({
      [role]: name,
      covariates: others(settings.covariates),
      factors: others(settings.factors),
      ...more,
    });
  };
  const assignUncertainty = (name: string): void => {
    const column = table.columns.find((candidate) => candidate.name === name);
    assign("uncertainty", name, { uncertaintyKind: column && guessUncertaintyKind(column) });
  };
  /** "Var_Rate" follows "Rate". */
  const assignEstimate = (name: string): void => {
    const [own] = table.columns.flatMap((column) =>
      column.name === name ? ownUncertainties(table.columns, column) : [],
    );
    assign("estimate", name, own && { uncertainty: own.name, uncertaintyKind: guessUncertaintyKind(own) });
  };
  const unitField = (setting: "cvUnit" | "unmarkedUnit", label: string): ReactNode =>
    (settings[setting] || errorFor(setting)) && (
      <SelectField
        label={label}
        choices={units}
        value={settings[setting]}
        error={errorFor(setting)}
        onChange={(unit) => changeSettings({ [setting]: unit })}
      />
    );

  return (
    <section aria-label="Data" className="compact">
      <h2>Data</h2>
      <SelectField
        label="Area"
        choices={columns}
        value={settings.area}
        error={errorFor("area")}
        onChange={(name) => assign("area", name)}
      />
      <SelectField
        label="Estimate"
        choices={columns}
        value={settings.estimate}
        error={errorFor("estimate")}
        onChange={assignEstimate}
      />
      <SelectField
        label="Uncertainty"
        choices={columns}
        value={settings.uncertainty}
        error={errorFor("uncertainty")}
        onChange={assignUncertainty}
      />
      <SelectField
        label="Given as"
        choices={uncertaintyKinds}
        value={settings.uncertaintyKind}
        error={errorFor("uncertaintyKind")}
        onChange={(uncertaintyKind) => changeSettings({ uncertaintyKind })}
      />
      {settings.uncertaintyKind === "moe" && (
        <NumberField
          label="At level (%)"
          percent
          value={settings.moeLevel}
          error={errorFor("moeLevel")}
          onChange={(moeLevel) => changeSettings({ moeLevel })}
        />
      )}
      {settings.uncertaintyKind === "cv" && unitField("cvUnit", "CVs are")}
      {unitField("unmarkedUnit", "Without %")}
      <MoreOptions label="More about the data" needed={["truth", "zeroVariance", "decimal"].some(errorFor)}>
        <SelectField
          label="True values"
          hint="If a census or a simulation gives them."
          choices={[{ id: "", name: "None" }, ...columns]}
          value={settings.truth ?? ""}
          error={errorFor("truth")}
          onChange={(name) => assign("truth", name, { truth: name || undefined })}
        />
        <SelectField
          label="A variance of zero"
          hint={zeroVarianceRules.find(({ id }) => id === settings.zeroVariance)?.hint}
          choices={zeroVarianceRules}
          value={settings.zeroVariance}
          error={errorFor("zeroVariance")}
          onChange={(zeroVariance) => changeSettings({ zeroVariance })}
        />
        <SelectField
          label="Decimal mark"
          choices={decimalMarks}
          value={settings.decimal ?? ""}
          error={errorFor("decimal")}
          onChange={(mark) => changeSettings({ decimal: mark || undefined })}
        />
      </MoreOptions>
    </section>
  );
}
