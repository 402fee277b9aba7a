import { type ReactNode, useId } from "react";
import type { Choice } from "./SelectField";

interface Props<Id extends string> {
  label: string;
  value: Id;
  choices: readonly Choice<Id>[];
  onChange(id: Id): void;
}

/** One of a few, all in view. */
export function Segmented<Id extends string>({ label, value, choices, onChange }: Props<Id>): ReactNode {
  const group = useId();
  return (
    <div className="segmented" role="radiogroup" aria-label={label}>
      {choices.map(({ id, name }) => (
        <label key={id}>
          <input type="radio" name={group} checked={id === value} onChange={() => onChange(id)} />
          {name}
        </label>
      ))}
    </div>
  );
}
