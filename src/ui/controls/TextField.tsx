import { type ReactNode, useState } from "react";
import { Field, type FieldProps } from "./Field";

interface Props extends FieldProps {
  value: string;
  placeholder?: string;
  inputMode?: "decimal";
  /** May return a complaint, which keeps the text in the field. */
  onChange(text: string): string | undefined;
}

/** Takes effect on Enter or on leaving the field, so half-typed text never starts a calculation. */
export function TextField({ value, placeholder, inputMode, onChange, error, ...field }: Props): ReactNode {
  const [draft, setDraft] = useState<string>();
  const [complaint, setComplaint] = useState<string>();
  const commit = (): void => {
    const refusal = draft === undefined || draft === value ? undefined : onChange(draft);
    setComplaint(refusal);
    if (!refusal) setDraft(undefined);
  };
  return (
    <Field {...field} error={complaint ?? error}>
      {(attributes) => (
        <input
          {...attributes}
          type="text"
          inputMode={inputMode}
          placeholder={placeholder}
          value={draft ?? value}
          onChange={(event) => setDraft(event.target.value)}
          onBlur={commit}
          onKeyDown={(event) => event.key === "Enter" && commit()}
        />
      )}
    </Field>
  );
}
