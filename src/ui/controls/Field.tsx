import { type ReactNode, useId } from "react";
import { forPage } from "../../charts/format";

export interface FieldProps {
  label: string;
  hint?: ReactNode;
  error?: string;
  /** The label beside the control, for a toolbar. */
  inline?: boolean;
}

export interface ControlAttributes {
  id: string;
  "aria-describedby": string;
  "aria-invalid": boolean;
}

/** A label, a control, and under it a hint or the error that replaces it. */
export function Field({
  label,
  hint,
  error,
  inline,
  children,
}: FieldProps & { children(attributes: ControlAttributes): ReactNode }): ReactNode {
  const id = useId();
  return (
    <div className={inline ? "field inline" : "field"}>
      <label htmlFor={id}>{label}</label>
      {children({ id, "aria-describedby": `${id}-note`, "aria-invalid": Boolean(error) })}
      <FieldNote id={`${id}-note`} hint={hint} error={error} />
    </div>
  );
}

export function FieldNote({ id, hint, error }: Pick<FieldProps, "hint" | "error"> & { id?: string }): ReactNode {
  return (
    <p id={id} className={error ? "field-error" : "hint"} hidden={!error && !hint}>
      {error ? forPage(error) : hint}
    </p>
  );
}
