import { type ReactNode, useCallback, useMemo, useRef, useState } from "react";
import { levelName } from "../../analysis/area/estimator-names";
import { flagNames } from "../../analysis/area/publication";
import { type AreaResult, directCv, directError, modelError, sampledRows } from "../../analysis/area/result";
import { areaStrip } from "../../charts/area-strip";
import { sortedRows } from "../../charts/chart";
import { ABSENT, formatPercent } from "../../charts/format";
import { mseParts } from "../../charts/mse-parts";
import { resultFormats } from "../../charts/result-formats";
import { intervalMethods, mseEstimators } from "../../models/fay-herriot/estimators";
import { AreaPicker } from "../controls/AreaPicker";
import { SmallTable } from "../controls/SmallTable";
import { PlotView } from "../figure/PlotView";
import { selectArea, setExcluded, useEstimate } from "./store";

/** Everything about the selected area. Without room at the side it is a bar along the bottom, which unfolds. */
export function AreaPanel({ result }: { result: AreaResult }): ReactNode {
  const selected = useEstimate((state) => state.selected);
  const [unfolded, setUnfolded] = useState(false);
  const panel = useRef<HTMLElement>(null);
  /** The button that was pressed is about to go, and the keyboard's place with it. */
  const select = (row: number | undefined): void => {
    panel.current?.focus({ preventScroll: true });
    selectArea(row);
  };
  return (
    <aside
      ref={panel}
      className={unfolded ? "card area-panel open" : "card area-panel"}
      aria-label="Selected area"
      tabIndex={-1}
    >
      <div className="area-panel-head">
        <AreaPicker label="Selected area" names={result.names} value={selected} onChange={selectArea} />
        {selected !== undefined && (
          <button className="quiet" onClick={() => select(undefined)}>
            Clear
          </button>
        )}
        <button className="unfold" aria-expanded={unfolded} onClick={() => setUnfolded(!unfolded)}>
          {unfolded ? "Hide" : "Details"}
        </button>
      </div>
      <div className="area-panel-body">
        {selected === undefined ? (
          <Suggestions result={result} onSelect={select} />
        ) : (
          <AreaDetails result={result} row={selected} />
        )}
      </div>
    </aside>
  );
}

function Suggestions({ result, onSelect }: { result: AreaResult; onSelect(row: number): void }): ReactNode {
  const { value } = resultFormats(result);
  const rows = useMemo(
    () => sortedRows(sampledRows(result), (row) => -Math.abs(result.estimate[row] - result.direct[row])).slice(0, 5),
    [result],
  );
  return (
    <>
      <p className="hint">Click an area in any chart or table to see all its numbers here.</p>
      <SmallTable
        label="Areas that moved most"
        headings={["Moved most", "Direct", "Model"]}
        rows={rows.map((row) => ({
          cells: [
            <button key={row} className="link" onClick={() => onSelect(row)}>
              {result.names[row]}
            </button>,
            value(result.direct[row]),
            value(result.estimate[row]),
          ],
        }))}
      />
    </>
  );
}

function AreaDetails({ result, row }: { result: AreaResult; row: number }): ReactNode {
  const { value, squared } = resultFormats(result);
  const { settings } = result;
  const sampled = result.sampled[row] === 1;
  const correction = result.mse["second-order"][row] - result.g1[row] - result.g2[row] - 2 * result.g3[row];
  const strip = useCallback((width: number) => areaStrip(result, row, { width }), [result, row]);
  const intervals = intervalMethods.filter(({ id }) => id in result.intervals);
  return (
    <>
      <p>
        {sampled
          ? `The estimate puts ${formatPercent(result.shrinkage[row])} of its weight on the regression (${value(result.synthetic[row])}) and ${formatPercent(1 - result.shrinkage[row])} on the area’s own data.`
          : "This area has no usable direct estimate, so it is predicted from the regression alone."}
      </p>
      <PlotView label={`The estimates for ${result.names[row]}`} chart={strip} />
      <SmallTable
        label="Estimates"
        headings={["Before and after", "Direct", "Model"]}
        rows={[
          {
            cells: ["Estimate", sampled ? value(result.direct[row]) : ABSENT, value(result.estimate[row])],
            emphasised: true,
          },
          { cells: ["Standard error", value(directError(result, row)), value(modelError(result, row))] },
          ...(result.benchmarked ? [{ cells: ["Benchmarked", "", value(result.benchmarked.values[row])] }] : []),
          ...(result.flags ? [{ cells: ["Flag", "", flagNames[result.flags[row]]] }] : []),
          { cells: ["CV", formatPercent(directCv(result, row), 1), formatPercent(result.cv[row], 1)] },
        ]}
      />
      <SmallTable
        label="Parts of the MSE"
        headings={["Error from", "Size"]}
        rows={[
          ...mseParts.map(({ key, symbol, label }) => ({ cells: [`${symbol}: ${label}`, squared(result[key][row])] })),
          ...(Math.abs(correction) <= 1e-9 * result.g2[row]
            ? []
            : [{ cells: ["Correction for A’s bias", squared(correction)] }]),
        ]}
      />
      <SmallTable
        label="Every MSE"
        headings={["Estimator", "MSE"]}
        rows={mseEstimators
          .filter(({ id }) => id in result.mse)
          .map(({ id, name }) => ({ cells: [name, squared(result.mse[id][row])], emphasised: id === settings.mse[0] }))}
      />
      <SmallTable
        label="Every interval"
        headings={[`${levelName(settings.level)} interval`, "From", "To"]}
        rows={intervals.map(({ id, name }) => {
          const { lower, upper, capped } = result.intervals[id];
          return {
            cells: [capped[row] ? `${name} ◆` : name, value(lower[row]), value(upper[row])],
            emphasised: id === settings.interval[0],
          };
        })}
      />
      {intervals.some(({ id }) => result.intervals[id].capped[row]) && (
        <p className="hint">◆ Capped at about the direct interval’s width.</p>
      )}
      <button onClick={() => setExcluded([result.names[row]], true)}>Exclude this area</button>
    </>
  );
}
