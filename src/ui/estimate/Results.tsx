import type { ReactNode } from "react";
import { Tab, TabList, TabPanel, Tabs } from "react-aria-components";
import type { AreaResult } from "../../analysis/area/result";
import { Boundary } from "../controls/Boundary";
import { AreaPanel } from "./AreaPanel";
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
];

export function Results({ result, work }: { result: AreaResult; work: Work }): ReactNode {
  const view = useEstimate((state) => state.view);
  return (
    <>
      <Summary result={result} guessed={work.guessed} credit={work.example?.credit} />
      <Warnings result={result} />
      <Tabs className="views" selectedKey={view} onSelectionChange={(key) => showView(String(key))}>
        <TabList className="tabs" aria-label="Views">
          {views.map(({ id, name }) => (
            <Tab key={id} id={id}>
              {name}
            </Tab>
          ))}
        </TabList>
        {views.map(({ id, View }) => (
          <TabPanel key={id} id={id} className="view">
            <Boundary>
              <View result={result} />
            </Boundary>
          </TabPanel>
        ))}
        <Boundary>
          <AreaPanel result={result} />
        </Boundary>
      </Tabs>
    </>
  );
}
