import type { ReactNode } from "react";
import { formatCount } from "../../charts/format";

interface Props {
  noun: string;
  /** The first place on show, counted from 0. */
  from: number;
  size: number;
  total: number;
  onChange(from: number): void;
}

export function Pager({ noun, from, size, total, onChange }: Props): ReactNode {
  const to = Math.min(total, from + size);
  const turn = (label: string, symbol: string, target: number, disabled: boolean): ReactNode => (
    <button aria-label={`${label} ${noun}`} disabled={disabled} onClick={() => onChange(target)}>
      {symbol}
    </button>
  );
  return (
    <div className="pager">
      {turn("First", "«", 0, from === 0)}
      {turn("Previous", "‹", Math.max(0, from - size), from === 0)}
      <span>
        {formatCount(from + 1)}–{formatCount(to)} of {formatCount(total)}
      </span>
      {turn("Next", "›", to, to === total)}
      {turn("Last", "»", size * (Math.ceil(total / size) - 1), to === total)}
    </div>
  );
}
