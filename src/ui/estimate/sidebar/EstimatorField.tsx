import type { ReactNode } from "react";
import { byId, type Described } from "../../../models/fay-herriot/estimators";
import { MethodsLink } from "../../controls/MethodsLink";
import { SelectField } from "../../controls/SelectField";

import { useErrorFor } from "../store";

interface Props {
  label: string;
  family: "method" | "mse" | "interval";
  rows: readonly Described[];
  value: string;
  onChange(id: string): void;
}

/** A menu made from the table of estimators, with the chosen one's hint and a link to Methods. */
export function EstimatorField({ label, family, rows, value, onChange }: Props): ReactNode {
  const { hint, name } = byId(rows, value);
  const linked = (
    <>
      {hint} <MethodsLink to={`${family}-${value}`} about={name} />
    </>
  );
  return (
    <SelectField
      label={label}
      choices={rows}
      value={value}
      onChange={onChange}
      hint={linked}
      error={useErrorFor(family)}
    />
  );
}
