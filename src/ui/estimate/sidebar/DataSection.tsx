import type { ReactNode } from "react";
import { zeroVarianceRules } from "../../../analysis/area/settings";
import { Checkbox } from "../../controls/Checkbox";
import { FieldNote } from "../../controls/Field";
import { MoreOptions } from "../../controls/MoreOptions";
import { MethodsLink } from "../../controls/MethodsLink";
import { SelectField } from "../../controls/SelectField";
import { changeKind } from "../files/opening";
import { changeSettings, useErrors, type Work } from "../store";
import { choicesOf, columnsOf } from "./columns";
import { assign, EstimateFields } from "./EstimateFields";
import { RecordFields } from "./RecordFields";

const kinds = [
  { id: "areas", name: "Area estimates" },
  { id: "records", name: "Survey records" },
] as const;

const decimalMarks = [
  { id: "", name: "Detect" },
  { id: "point", name: "Point (1,234.5)" },
  { id: "comma", name: "Comma (1.234,5)" },
] as const;

export function DataSection({ work }: { work: Work }): ReactNode {
  const { settings } = work;
  const errorFor = useErrors();
  const columns = columnsOf(work);
  return (
    <section aria-label="Data" className="compact">
      <h2>Data</h2>
      <SelectField
        label="Rows are"
        choices={kinds}
        value={settings.records ? "records" : "areas"}
        onChange={(kind) => changeKind(work, kind)}
      />
      <SelectField
        label="Area"
        choices={choicesOf(columns.file)}
        value={settings.area}
        error={errorFor("area")}
        onChange={(name) => assign(settings, "area", name, { excluded: [] })}
      />
      {settings.records ? (
        <RecordFields records={settings.records} columns={columns.file} />
      ) : (
        <EstimateFields settings={settings} columns={columns.file} />
      )}
      <Checkbox checked={settings.gvf} onChange={(gvf) => changeSettings({ gvf })}>
        Smooth the variances (GVF)
      </Checkbox>
      <FieldNote error={errorFor("gvf")} />
      {settings.gvf && (
        <SelectField
          label="Sample size"
          hint={
            <>
              Helps to predict each variance. <MethodsLink to="smoothing-the-variances" about="the smoothing" />
            </>
          }
          choices={choicesOf(columns.sizes, "Not used")}
          value={settings.gvfSize ?? ""}
          error={errorFor("gvfSize")}
          onChange={(name) => changeSettings({ gvfSize: name || undefined })}
        />
      )}
      <MoreOptions label="More about the data" needed={Boolean(errorFor("truth", "zeroVariance", "decimal"))}>
        <SelectField
          label="True values"
          hint="If a census or a simulation gives them."
          choices={choicesOf(columns.area, "None")}
          value={settings.truth ?? ""}
          error={errorFor("truth")}
          onChange={(name) => assign(settings, "truth", name, { truth: name || undefined })}
        />
        <SelectField
          label="A variance of zero"
          hint={
            <>
              {zeroVarianceRules.find(({ id }) => id === settings.zeroVariance)?.hint}{" "}
              <MethodsLink to="unsampled-areas-and-zero-variances" about="zero variances" />
            </>
          }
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
