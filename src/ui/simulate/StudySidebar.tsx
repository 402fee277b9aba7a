import type { ReactNode } from "react";
import type { StudyQuery } from "../../analysis/study/query";
import { defaultCell } from "../../studies/cell";
import { presets } from "../../studies/presets/presets";
import { needsOf } from "../../studies/scenario";
import { FoldingSidebar } from "../controls/FoldingSidebar";
import { SelectField } from "../controls/SelectField";
import { DesignSections } from "./DesignSections";
import { linkTo, presetQuery, startingQuery } from "./link";
import { QueryText, useParameter } from "./query-fields";
import { useSimulate } from "./store";

const studies = [{ id: "own", name: "Your own" }, ...presets];

export function StudySidebar({ query }: { query: StudyQuery }): ReactNode {
  const needsAttention = useSimulate(({ refusal }) => refusal !== undefined);
  const usesReplicates = useSimulate(
    ({ study }) => !study || (["bootstrap", "pivots"] as const).some((need) => needsOf(study.cells[0]).has(need)),
  );
  const { error } = useParameter("preset");
  const choose = (id: string): void => {
    const preset = presets.find((candidate) => candidate.id === id);
    window.location.assign(linkTo(preset ? presetQuery(preset) : startingQuery));
  };
  return (
    <FoldingSidebar
      needsAttention={needsAttention}
      head={
        <SelectField label="Study" choices={studies} value={query.preset ?? "own"} error={error} onChange={choose} />
      }
    >
      {query.preset === undefined && <DesignSections query={query} />}
      <section aria-label="Simulation" className="compact">
        <h2>Simulation</h2>
        <QueryText name="runs" label="Runs" />
        {usesReplicates && (
          <QueryText
            name="replicates"
            label="Replicates"
            placeholder={String(defaultCell.replicates)}
            hint="For each bootstrap, within each run."
          />
        )}
        <QueryText name="seed" label="Seed" placeholder={String(defaultCell.seed)} />
      </section>
    </FoldingSidebar>
  );
}
