import type { ReactNode } from "react";
import { byId, type Described } from "../../../models/fay-herriot/estimators";
import { SelectField } from "../../controls/SelectField";
import { type MethodFamily, methodsLink } from "../../route";
import { useErrorFor } from "../store";

interface Props {
  label: string;
  family: MethodFamily;
  rows: readonly Described[];
  value: string;
  onChange(id: string): void;
}

/** A menu made from the table of estimators, with the chosen one's hint and a link to Methods. */
export function EstimatorField({ label, family, rows, value, onChange }: Props): ReactNode {
  const { hint, name } = byId(rows, value);
  const linked = (
    <>
      {hint}{" "}
      <a href={methodsLink(family, value)} aria-label={`Details of ${name}`}>
        Details
      </a>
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
