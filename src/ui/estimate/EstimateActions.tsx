import type { ReactNode } from "react";
import { fitColumns } from "../../analysis/area/output-columns";
import { allRows } from "../../analysis/area/result";
import { writeCsv } from "../../tables/write-csv";
import { downloadCsv, fileStem } from "../download";
import { useEstimate } from "./store";

export function EstimateActions(): ReactNode {
  const hasFile = useEstimate((state) => state.work !== undefined);
  const result = useEstimate((state) => (state.status === "current" ? state.result : undefined));
  if (!hasFile) return null;
  const save = (): void =>
    result && downloadCsv(`${fileStem(result.fileName)}-estimates.csv`, writeCsv(fitColumns(result), allRows(result)));
  return (
    <div className="top-actions">
      <button className="primary" disabled={!result} onClick={save}>
        Export CSV
      </button>
    </div>
  );
}
