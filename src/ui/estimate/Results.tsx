import type { ReactNode } from "react";
import type { AreaResult } from "../../analysis/area/result";
import { Boundary } from "../controls/Boundary";
import { ViewTabs } from "../controls/ViewTabs";
import { useIsWiderThan } from "../use-is-wider-than";
import { AreaPanel } from "./AreaPanel";
import { CheckView } from "./check/CheckView";
import { DataView } from "./data/DataView";
import { showView, useEstimate, type Work } from "./store";
import { Summary } from "./Summary";
import { CompareView } from "./views/CompareView";
import { DiagnosticsView } from "./views/DiagnosticsView";
import { IntervalsView } from "./views/IntervalsView";
import { MseView } from "./views/MseView";
import { OverviewView } from "./views/OverviewView";
import { SearchView } from "./views/SearchView";
import { TableView } from "./views/TableView";
import { Warnings } from "./Warnings";

const views = [
  { id: "overview", name: "Overview", View: OverviewView },
  { id: "table", name: "Table", View: TableView },
  { id: "mse", name: "MSE", View: MseView },
  { id: "intervals", name: "Intervals", View: IntervalsView },
  { id: "compare", name: "Compare", View: CompareView },
  { id: "diagnostics", name: "Diagnostics", View: DiagnosticsView },
  { id: "covariates", name: "Covariates", View: SearchView },
  { id: "check", name: "Check", View: CheckView },
  { id: "data", name: "Data", View: DataView },
];

export function Results({ result, work }: { result: AreaResult; work: Work }): ReactNode {
  const view = useEstimate((state) => state.view);
  // Wide tables need the room that the selected area's panel would take at their side.
  const hasRoom = useIsWiderThan(view === "table" || view === "data" ? "100rem" : "76rem");
  return (
    <>
      <Summary result={result} guessed={work.guessed} credit={work.credit} />
      <Warnings result={result} />
      <ViewTabs
        className={hasRoom ? "views" : "views docked"}
        current={view}
        onChange={showView}
        views={views.map(({ View, ...tab }) => ({ ...tab, content: <View result={result} /> }))}
      >
        <Boundary>
          <AreaPanel result={result} />
        </Boundary>
      </ViewTabs>
    </>
  );
}
