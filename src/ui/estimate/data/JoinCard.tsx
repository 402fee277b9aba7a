import { type ReactNode, useCallback } from "react";
import { secondFileOf } from "../../../analysis/kinds";
import type { Outcome } from "../../../analysis/outcome";
import type { JoinReport } from "../../../analysis/pairing";
import { formatCount } from "../../../charts/format";
import { counted, listed } from "../../../tables/input-error";
import { Card } from "../../controls/Card";
import { SelectField } from "../../controls/SelectField";
import { setExcluded } from "../area/area-work";
import { changeSettings, filesOf, useErrorFor, useEstimate, type Work } from "../store";
import type { Query } from "../use-workbench-query";
import { useAnswer } from "./use-answer";

const MOST_LISTED = 25;
const MOST_CHOICES = 300;

/** Which areas the two files share, and the matches that are waiting for the user's word. */
export function JoinCard({ work }: { work: Work }): ReactNode {
  const query = useCallback<Query<Outcome<JoinReport | undefined>>>(
    (remote) => remote.reportJoin(filesOf(work), work.settings),
    [work],
  );
  const answer = useAnswer(query);
  const error = useErrorFor("joinArea");
  const { join } = work.settings;
  // A census's areas are known only once it has been read through.
  const fromCensus = useEstimate(({ result, status }) =>
    status === "current" && result?.kind === "poverty" ? result.join : undefined,
  );
  if (!join || !work.covariates) return null;
  const report = fromCensus ?? (answer?.status === "done" ? answer.value : undefined);
  const setMatches = (matches: [string, string][]): void => changeSettings({ join: { ...join, matches } });
  const accept = (pairs: [string, string][]): void => setMatches([...new Map([...join.matches, ...pairs])]);
  const other = secondFileOf(work.settings);
  const columns = work.covariates.table.columns.map(({ name }) => ({ id: name, name }));

  return (
    <Card title="Joining the two files">
      <div className="toolbar">
        <SelectField
          inline
          label={`Match “${work.settings.area}” with`}
          choices={columns}
          value={join.area}
          error={error}
          onChange={(area) => changeSettings({ join: { area, matches: [] } })}
        />
      </div>
      {report && (
        <>
          <dl className="tiles">
            {Object.entries({
              "In both": report.bothCount,
              "In the survey only": report.surveyOnly.length,
              [`In the ${other} only`]: report.covariatesOnly.length,
            }).map(([name, count]) => (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{formatCount(count)}</dd>
              </div>
            ))}
          </dl>
          {report.surveyOnly.length > 0 && (
            <Unmatched
              report={report}
              other={other}
              onAccept={accept}
              onExclude={work.settings.kind === "area" ? (names) => setExcluded(names, true) : undefined}
            />
          )}
          {report.covariatesOnly.length > 0 && (
            <p className="caption">
              In the {other} only, and so predicted from the regression: {listed(report.covariatesOnly, MOST_LISTED)}.
            </p>
          )}
        </>
      )}
      {join.matches.length > 0 && (
        <p className="caption">
          Matched by you:{" "}
          {listed(
            join.matches.map(([from, to]) => `${from} = ${to}`),
            8,
          )}
          .{" "}
          <button className="link" onClick={() => setMatches([])}>
            Undo the matches
          </button>
        </p>
      )}
    </Card>
  );
}

interface UnmatchedProps {
  report: JoinReport;
  /** What the other file is called. */
  other: string;
  onAccept(pairs: [string, string][]): void;
  onExclude?(names: string[]): void;
}

export function Unmatched({
  report: { surveyOnly, covariatesOnly, suggestions },
  other: otherFile,
  onAccept,
  onExclude,
}: UnmatchedProps): ReactNode {
  const likely = new Map(suggestions.map((match) => [match.from, match]));
  const unsuggested = surveyOnly.filter((name) => !likely.has(name));
  return (
    <>
      <div className="toolbar">
        {suggestions.length > 0 && (
          <button className="primary" onClick={() => onAccept(suggestions.map(({ from, to }) => [from, to]))}>
            Accept {counted(suggestions.length, "likely match", "likely matches")}
          </button>
        )}
        {onExclude && unsuggested.length > 0 && (
          <button onClick={() => onExclude(unsuggested)}>
            Exclude {counted(unsuggested.length, "area")} without a match
          </button>
        )}
      </div>
      <div className="scroller">
        <table className="small-table matches" aria-label="Areas in the survey only">
          <thead>
            <tr>
              <th scope="col">In the survey</th>
              <th scope="col">In the {otherFile}</th>
              <th scope="col">Differs in</th>
            </tr>
          </thead>
          <tbody>
            {[...unsuggested, ...likely.keys()].slice(0, MOST_LISTED).map((name) => {
              const match = likely.get(name);
              return (
                <tr key={name}>
                  <th scope="row">{name}</th>
                  <td>
                    {match ? (
                      <button onClick={() => onAccept([[name, match.to]])}>Accept “{match.to}”</button>
                    ) : (
                      <select
                        aria-label={`Match ${name} with`}
                        value=""
                        onChange={(event) => onAccept([[name, event.target.value]])}
                      >
                        <option value="">Choose…</option>
                        {covariatesOnly.slice(0, MOST_CHOICES).map((other) => (
                          <option key={other} value={other}>
                            {other}
                          </option>
                        ))}
                      </select>
                    )}
                  </td>
                  <td>{match?.reason}</td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      {surveyOnly.length > MOST_LISTED && (
        <p className="hint">And {formatCount(surveyOnly.length - MOST_LISTED)} more.</p>
      )}
    </>
  );
}
