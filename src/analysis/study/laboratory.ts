import { type Cell, defaultCell, scenarioOf } from "../../studies/cell";
import type { BlockRunner } from "../blocks";
import type { Job } from "../jobs";
import { type SnapshotListener, StudyDesk, type StudyEnd } from "./study-desk";

const WARM_UP_RUNS = 8000;

/** What the Simulate screen's worker offers. */
export class Laboratory {
  private readonly desk: StudyDesk;

  constructor(runner: BlockRunner<Job>) {
    this.desk = new StudyDesk(runner);
  }

  run(cells: Cell[], runs: number, listener: SnapshotListener): Promise<StudyEnd> {
    return this.desk.run(JSON.stringify(cells), () => cells.map(scenarioOf), runs, listener);
  }

  /** A moment's study while the user is still choosing one, so that the workers are started and their code compiled. */
  warmUp(): void {
    const cell = {
      ...defaultCell,
      covariate: true,
      mse: ["second-order", "naive", "jy", "jy1"],
      interval: ["corrected", "normal", "cox", "adjusted"],
    };
    void this.run([cell], WARM_UP_RUNS, async () => undefined);
  }

  cancel(): void {
    this.desk.cancel();
  }
}
