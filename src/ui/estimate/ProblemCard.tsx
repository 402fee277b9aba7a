import { type ReactNode, useEffect, useState } from "react";
import { type AreaSettings, uncertaintyKinds } from "../../analysis/area/settings";
import type { TableExcerpt } from "../../analysis/area/workbench";
import { shortened } from "../../charts/format";
import type { Problem } from "../../tables/input-error";
import { Notice } from "../controls/Notice";
import { FileButton } from "./FileButton";
import { changeSettings } from "./store";
import { workbench } from "./workbench-client";

interface Props {
  problem: Problem;
  settings: AreaSettings;
  /** The last settings that gave a result. */
  earlier?: AreaSettings;
}

/** What stopped the analysis, the quick cures, and the rows of the file around the fault. */
export function ProblemCard({ problem, settings, earlier }: Props): ReactNode {
  const [excerpt, setExcerpt] = useState<TableExcerpt>();
  useEffect(() => {
    workbench.call((remote) => remote.excerpt(problem.row)).then(setExcerpt, () => setExcerpt(undefined));
  }, [problem]);

  const cures = quickCures(problem, settings).map(([label, changes]) => (
    <button key={label} onClick={() => changeSettings(changes)}>
      {label}
    </button>
  ));
  if (problem.row !== undefined) cures.push(<FileButton key="file">Open the corrected file</FileButton>);
  if (earlier)
    cures.push(
      <button key="back" onClick={() => changeSettings(earlier)}>
        Undo the change
      </button>,
    );
  const isQuestion = /missing$|^ambiguous/.test(problem.code);
  return (
    <section className="card" aria-label="What needs attention">
      <h2>{isQuestion ? "One more thing is needed" : "This needs fixing first"}</h2>
      <Notice tone={isQuestion ? "warning" : "error"} actions={cures.length > 0 && cures}>
        {problem.message}
      </Notice>
      {excerpt && (problem.column !== undefined || !earlier) && <Excerpt excerpt={excerpt} problem={problem} />}
      {problem.row !== undefined && <p className="hint">Your settings are kept when you open the file again.</p>}
    </section>
  );
}

function quickCures({ code, setting, column }: Problem, settings: AreaSettings): [string, Partial<AreaSettings>][] {
  if (code === "ambiguous-decimal") {
    return [
      ["Decimal point", { decimal: "point" }],
      ["Decimal comma", { decimal: "comma" }],
    ];
  }
  if (setting === "cvUnit" || setting === "unmarkedUnit") {
    return [
      ["Per cent", { [setting]: "percent" }],
      ["Fractions", { [setting]: "fraction" }],
    ];
  }
  if (code === "kind-missing") return uncertaintyKinds.map(({ id, name }) => [name, { uncertaintyKind: id }]);
  if (code === "moe-level-missing") return [90, 95].map((level) => [`${level} %`, { moeLevel: level / 100 }]);
  if (column === undefined || (setting !== "covariates" && setting !== "factors")) return [];
  return [[`Leave out “${shortened(column, 30)}”`, { [setting]: settings[setting].filter((name) => name !== column) }]];
}

function Excerpt({ excerpt: { names, rows }, problem }: { excerpt: TableExcerpt; problem: Problem }): ReactNode {
  const faultyPlace = names.indexOf(problem.column ?? "");
  const reveal = (cell: HTMLElement | null): void =>
    cell?.closest(".scroller")?.scrollTo({ left: cell.offsetLeft - 160 });
  return (
    <div className="scroller" role="group" aria-label="Rows of the file" tabIndex={0}>
      <table className="small-table excerpt">
        <thead>
          <tr>
            <th scope="col">Row</th>
            {names.map((name, place) => (
              <th
                key={name}
                scope="col"
                ref={place === faultyPlace ? reveal : undefined}
                className={place === faultyPlace && problem.row === undefined ? "faulty" : undefined}
              >
                {shortened(name, 30)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ number, cells }) => (
            <tr key={number}>
              <th scope="row">{number}</th>
              {cells.map((cell, place) => (
                <td key={place} className={place === faultyPlace && number === problem.row ? "faulty" : undefined}>
                  {shortened(cell, 30)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
