import type { ReactNode } from "react";
import type { LegendEntry } from "../../charts/chart";
import { swatch } from "../../charts/swatch";

export function Legend({ entries = [] }: { entries?: LegendEntry[] }): ReactNode {
  return (
    <ul className="legend" hidden={entries.length === 0}>
      {entries.map((entry) => (
        <li key={entry.label}>
          <svg width="16" height="14" viewBox="0 0 16 14" aria-hidden="true">
            <path {...swatch(entry)} strokeWidth="1.5" />
          </svg>
          {entry.label}
        </li>
      ))}
    </ul>
  );
}
