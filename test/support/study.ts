import { areaPlan } from "../../src/analysis/study/plan";
import { StudyRun } from "../../src/analysis/study/study-run";
import { defaultCell, scenarioOf } from "../../src/studies/area-level/cell";
import { workplace } from "./analysis";

export async function runCells(cells, runs) {
  const run = new StudyRun(areaPlan(cells.map((cell) => scenarioOf({ ...defaultCell, ...cell }))));
  await run.advanceTo(runs, workplace);
  return run.snapshot().summaries;
}
