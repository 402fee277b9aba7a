import { type ReactNode, useState } from "react";
import type { ChartData } from "../../charts/chart-data";
import { Pager } from "../controls/Pager";
import { SmallTable } from "../controls/SmallTable";

const PAGE_ROWS = 15;

/** A chart's numbers, for those who cannot see it or who want them exactly. */
export function DataTable({ title, data: { headings, rows } }: { title: string; data: ChartData }): ReactNode {
  const [wanted, setStart] = useState(0);
  const start = wanted < rows.length ? wanted : 0;
  return (
    <>
      <SmallTable
        label={`Data of ${title}`}
        headings={headings}
        rows={rows.slice(start, start + PAGE_ROWS).map((cells) => ({ cells }))}
      />
      {rows.length > PAGE_ROWS && (
        <Pager noun={`rows of ${title}`} from={start} size={PAGE_ROWS} total={rows.length} onChange={setStart} />
      )}
    </>
  );
}
