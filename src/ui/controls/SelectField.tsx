import type { ReactNode } from "react";
import { Field, type FieldProps } from "./Field";

export interface Choice<Id extends string = string> {
  id: Id;
  name: string;
  /** Why it cannot be chosen, if it cannot. */
  obstacle?: string;
}

interface Props<Id extends string> extends FieldProps {
  value: Id | undefined;
  choices: readonly Choice<Id>[];
  onChange(id: Id): void;
}

/** No id can be this, whereas the empty one often stands for "none". */
const UNCHOSEN = "\0";

export function SelectField<Id extends string>({ value, choices, onChange, ...field }: Props<Id>): ReactNode {
  const isChosen = choices.some(({ id }) => id === value);
  return (
    <Field {...field}>
      {(attributes) => (
        <select
          {...attributes}
          value={isChosen ? value : UNCHOSEN}
          onChange={(event) => onChange(event.target.value as Id)}
        >
          {!isChosen && (
            <option value={UNCHOSEN} disabled>
              Choose…
            </option>
          )}
          {choices.map(({ id, name, obstacle }) => (
            <option key={id} value={id} disabled={Boolean(obstacle)} title={obstacle}>
              {name}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** The reasons why some choices are disabled, each given once. */
export function obstaclesOf(choices: readonly Choice[]): string {
  return [...new Set(choices.flatMap(({ obstacle }) => obstacle ?? []))].join(" ");
}
