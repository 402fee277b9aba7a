import { type ReactNode, useMemo, useState } from "react";
import { formatCount } from "../../../charts/format";
import { useEstimate } from "../store";

/** Up to this many areas are named in one chart; more are shown a page at a time. */
const SINGLE_PAGE = 60;
const PAGE = 40;

export interface Paging {
  rows: number[];
  /** The places shown, from and up to. */
  window: [number, number];
  /** Absent when everything fits on one page. */
  pager?: ReactNode;
}

/** A page of `ordered` rows. It turns to the selected area whenever that changes. */
export function usePaging(ordered: number[]): Paging {
  const selected = useEstimate((state) => state.selected);
  const [turned, setTurned] = useState<{ page: number; selected?: number }>();
  const size = ordered.length <= SINGLE_PAGE ? SINGLE_PAGE : PAGE;
  const lastPage = Math.max(0, Math.ceil(ordered.length / size) - 1);
  const selectedPage = selected === undefined ? 0 : Math.floor(Math.max(0, ordered.indexOf(selected)) / size);
  const page = turned && turned.selected === selected ? Math.min(turned.page, lastPage) : selectedPage;
  const from = page * size;
  const to = Math.min(ordered.length, from + size);
  const shown = useMemo(
    () => ({ rows: ordered.slice(from, to), window: [from, to] as [number, number] }),
    [ordered, from, to],
  );
  if (lastPage === 0) return shown;

  const turn = (label: string, symbol: string, target: number): ReactNode => (
    <button
      aria-label={label}
      disabled={target === page || target < 0 || target > lastPage}
      onClick={() => setTurned({ page: target, selected })}
    >
      {symbol}
    </button>
  );
  const pager = (
    <div className="pager">
      {turn("First areas", "«", 0)}
      {turn("Previous areas", "‹", page - 1)}
      <span>
        {formatCount(from + 1)}–{formatCount(to)} of {formatCount(ordered.length)}
      </span>
      {turn("Next areas", "›", page + 1)}
      {turn("Last areas", "»", lastPage)}
    </div>
  );
  return { ...shown, pager };
}
