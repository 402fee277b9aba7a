import { type ReactNode, useState } from "react";
import { Field, type FieldProps } from "./Field";

interface Props extends FieldProps {
  value: number | undefined;
  /** Shows and takes a fraction as per cent, which must lie strictly between 0 and 100. */
  percent?: boolean;
  onChange(value: number): void;
}

/** Takes effect on Enter or on leaving the field, so a half-typed number never starts a calculation. */
export function NumberField({ value, percent, onChange, error, ...field }: Props): ReactNode {
  const [draft, setDraft] = useState<string>();
  const [complaint, setComplaint] = useState<string>();
  const shown = value === undefined ? "" : String(percent ? Number((100 * value).toPrecision(12)) : value);

  const commit = (): void => {
    if (draft === undefined) return;
    const plain = draft.replace(/[\s%]/g, "");
    const typed = plain
      ? Number(percent ? `${plain.replace(",", ".")}e-2` : plain.replace(/,(?=\d{3}(?:,|$))/g, ""))
      : NaN;
    if (!Number.isFinite(typed)) return setComplaint(`“${draft}” is not a number.`);
    if (percent && !(typed >= 0.01 && typed < 1))
      return setComplaint("Give a percentage of at least 1 and below 100, such as 95.");
    setDraft(undefined);
    setComplaint(undefined);
    if (typed !== value) onChange(typed);
  };
  return (
    <Field {...field} error={complaint ?? error}>
      {(attributes) => (
        <input
          {...attributes}
          type="text"
          inputMode="decimal"
          value={draft ?? shown}
          onChange={(event) => setDraft(event.target.value)}
          onBlur={commit}
          onKeyDown={(event) => event.key === "Enter" && commit()}
        />
      )}
    </Field>
  );
}
