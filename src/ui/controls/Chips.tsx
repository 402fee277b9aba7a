import type { ReactNode } from "react";
import { type Choice, obstaclesOf } from "./SelectField";

interface Props {
  label: string;
  choices: readonly (Choice & { hint?: string })[];
  chosen: readonly string[];
  /** One that cannot be switched off here. */
  fixed?: string;
  onChange(ids: string[]): void;
}

function toggled(ids: readonly string[], id: string): string[] {
  return ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id];
}

/** Any number of several. */
export function Chips({ label, choices, chosen, fixed, onChange }: Props): ReactNode {
  return (
    <div className="chips" role="group" aria-label={label}>
      <span className="chips-label">{label}</span>
      <div>
        {choices.map(({ id, name, hint, obstacle }) => (
          <label key={id} title={obstacle ?? hint}>
            <input
              type="checkbox"
              checked={chosen.includes(id)}
              disabled={id === fixed || Boolean(obstacle)}
              onChange={() => onChange(toggled(chosen, id))}
            />
            {name}
          </label>
        ))}
      </div>
      {obstaclesOf(choices) && <p className="hint">{obstaclesOf(choices)}</p>}
    </div>
  );
}
