import type { ReactNode } from "react";
import { methodName } from "../../../analysis/area/estimator-names";
import type { AreaResult, ModelSummary } from "../../../analysis/area/result";
import { formatFixed, formatNumber } from "../../../charts/format";
import { twoSidedTail } from "../../../numerics/distributions";
import { counted } from "../../../tables/input-error";
import { Card } from "../../controls/Card";
import { SmallTable } from "../../controls/SmallTable";

export function ModelCard({ result: { model } }: { result: AreaResult }): ReactNode {
  const coefficients = model.terms.map((term, index) => {
    const z = model.beta[index] / model.betaSe[index];
    const chance = twoSidedTail(z);
    return {
      cells: [
        term,
        formatNumber(model.beta[index], 4),
        formatNumber(model.betaSe[index]),
        formatFixed(z, 2),
        chance < 0.001 ? "< 0.001" : formatFixed(chance, 3),
      ],
    };
  });
  return (
    <Card title="The fitted model">
      <dl className="tiles">
        <div>
          <dt>Between-area variance, A</dt>
          <dd>
            {formatNumber(model.A, 4)} <small>standard error {formatNumber(model.ASe)}</small>
          </dd>
        </div>
        <div>
          <dt>AIC</dt>
          <dd>{formatFixed(model.aic, 1)}</dd>
        </div>
        <div>
          <dt>BIC</dt>
          <dd>{formatFixed(model.bic, 1)}</dd>
        </div>
      </dl>
      <SmallTable
        label="Coefficients"
        headings={["Term", "Coefficient", "Standard error", "z", "p"]}
        rows={coefficients}
      />
      <p className="caption">
        {describeConvergence(model)}{" "}
        {model.A > 0 &&
          `True values typically lie about ${formatNumber(Math.sqrt(model.A), 2)} (√A) from the regression. `}
        AIC and BIC come from the maximum likelihood fit; when you change the covariates, lower is better.
      </p>
    </Card>
  );
}

function describeConvergence({ method, converged, steps, A, sampledCount }: ModelSummary): string {
  const subject = `${methodName(method)} on ${counted(sampledCount, "area")}`;
  if (!converged) return `${subject} did not converge.`;
  if (steps === 1) return `${subject} needed no iteration.`;
  return `${subject} converged ${A === 0 ? "to the boundary, A = 0, " : ""}in ${counted(steps, "step")}.`;
}
