import type { ReactNode } from "react";
import type { AreaResult } from "../../analysis/area/result";
import { Boundary } from "../controls/Boundary";
import { ViewTabs } from "../controls/ViewTabs";
import { AreaPanel } from "./AreaPanel";
import { CheckView } from "./check/CheckView";
import { showView, useEstimate, type Work } from "./store";
import { Summary } from "./Summary";
import { CompareView } from "./views/CompareView";
import { IntervalsView } from "./views/IntervalsView";
import { MseView } from "./views/MseView";
import { OverviewView } from "./views/OverviewView";
import { TableView } from "./views/TableView";
import { Warnings } from "./Warnings";

const views = [
  { id: "overview", name: "Overview", View: OverviewView },
  { id: "table", name: "Table", View: TableView },
  { id: "mse", name: "MSE", View: MseView },
  { id: "intervals", name: "Intervals", View: IntervalsView },
  { id: "compare", name: "Compare", View: CompareView },
  { id: "check", name: "Check", View: CheckView },
];

export function Results({ result, work }: { result: AreaResult; work: Work }): ReactNode {
  const view = useEstimate((state) => state.view);
  return (
    <>
      <Summary result={result} guessed={work.guessed} credit={work.example?.credit} />
      <Warnings result={result} />
      <ViewTabs
        className="views"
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
