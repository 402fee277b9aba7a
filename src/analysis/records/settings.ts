import type { VarianceFormula } from "../../models/survey/direct";
import { UsageError } from "../../tables/input-error";
import { checkIds } from "../checks";

export const indicators = [
  { id: "mean", name: "Mean or proportion", hint: "A column of 0 and 1 gives a proportion." },
  { id: "fgt0", name: "Poverty rate (FGT 0)", hint: "The share below the poverty line." },
  { id: "fgt1", name: "Poverty gap (FGT 1)", hint: "The mean shortfall, as a share of the line." },
  { id: "fgt2", name: "Poverty severity (FGT 2)", hint: "The mean squared shortfall." },
] as const;

export const varianceFormulas = [
  { id: "linearised", name: "Linearised", hint: "Allows for strata and clusters, as survey software does." },
  {
    id: "simple",
    name: "Simple",
    hint: "From the weights alone, which must count people or households. It ignores clusters.",
  },
] as const;

/** The columns that records turn into, beside the area's. */
export const directColumns = { size: "n", estimate: "direct", variance: "variance" } as const;

/** How survey records become direct estimates. The area's column is the analysis's own. */
export interface RecordSettings {
  value: string;
  weight?: string;
  strata?: string;
  psu?: string;
  indicator: (typeof indicators)[number]["id"];
  povertyLine?: number;
  varianceMethod: VarianceFormula;
}

export function checkRecordSettings({ value, weight, indicator, povertyLine, varianceMethod }: RecordSettings): void {
  if (!value)
    throw new UsageError("role-missing", "Choose the column that holds the value to estimate.", { setting: "value" });
  checkIds([indicator], indicators, "indicator", "indicator");
  checkIds([varianceMethod], varianceFormulas, "variance method", "varianceMethod");
  if (indicator !== "mean" && !(povertyLine !== undefined && povertyLine > 0)) {
    throw new UsageError(
      "line-missing",
      "A poverty indicator needs a poverty line above zero, in the units of the value.",
      { setting: "povertyLine" },
    );
  }
  if (varianceMethod === "simple" && !weight) {
    throw new UsageError(
      "weight-missing",
      "The simple variance is zero without weights. Choose a weight column, or the linearised variance.",
      { setting: "varianceMethod" },
    );
  }
}
