import type { ReactNode } from "react";
import { mseName } from "../../../analysis/area/estimator-names";
import { type AreaSettings, offeredMseEstimators } from "../../../analysis/area/settings";
import { intervalMethods } from "../../../models/fay-herriot/estimators";
import { NumberField } from "../../controls/NumberField";
import { changeSettings, publish, useErrorFor } from "../store";
import { EstimatorField } from "./EstimatorField";
import { MoreOptions } from "../../controls/MoreOptions";

export function UncertaintySection({ settings }: { settings: AreaSettings }): ReactNode {
  const replicatesError = useErrorFor("replicates");
  const seedError = useErrorFor("seed");
  const estimators = offeredMseEstimators.map((row) => ({ ...row, name: mseName(row.id, settings.method) }));
  return (
    <section aria-label="Errors and intervals">
      <h2>Uncertainty</h2>
      <EstimatorField
        label="Mean squared error"
        family="mse"
        rows={estimators}
        value={settings.mse[0]}
        onChange={(id) => publish("mse", id)}
      />
      <EstimatorField
        label="Interval"
        family="interval"
        rows={intervalMethods}
        value={settings.interval[0]}
        onChange={(id) => publish("interval", id)}
      />
      <NumberField
        inline
        label="Level (%)"
        percent
        value={settings.level}
        error={useErrorFor("level")}
        onChange={(level) => changeSettings({ level })}
      />
      <MoreOptions label="Bootstrap options" needed={Boolean(replicatesError ?? seedError)}>
        <NumberField
          label="Replicates"
          value={settings.replicates}
          error={replicatesError}
          onChange={(replicates) => changeSettings({ replicates })}
        />
        <NumberField
          label="Seed"
          hint="The same seed gives the same numbers."
          value={settings.seed}
          error={seedError}
          onChange={(seed) => changeSettings({ seed })}
        />
      </MoreOptions>
    </section>
  );
}
