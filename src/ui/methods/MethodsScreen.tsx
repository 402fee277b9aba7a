import "./methods.css";
import { type ReactNode, useEffect } from "react";
import { type Described, intervalMethods, mseEstimators, varianceMethods } from "../../models/fay-herriot/estimators";
import { type MethodFamily, useRoute } from "../route";

const families: { family: MethodFamily; title: string; introduction: string; rows: readonly Described[] }[] = [
  {
    family: "method",
    title: "Estimating the between-area variance, A",
    introduction:
      "A decides how far every area is pulled. With many areas the methods agree; with few they can differ a good deal.",
    rows: varianceMethods,
  },
  {
    family: "mse",
    title: "Mean squared error",
    introduction:
      "g₁ = AB is the error if A and β were known, g₂ = B²h comes from estimating β, and g₃ = B²w·V(Â) from estimating A. " +
      "b is the bias of Â, and H the hat matrix of ordinary least squares. A star marks a bootstrap replicate, and ₋ᵤ a fit without area u.",
    rows: mseEstimators,
  },
  {
    family: "interval",
    title: "Intervals",
    introduction:
      "z is the normal quantile of the level, and mse the second-order MSE. An unsampled area gets θ̂ ± z√mse under every model-based method.",
    rows: intervalMethods,
  },
];

export default function MethodsScreen(): ReactNode {
  const { detail } = useRoute();
  useEffect(() => {
    const frame = requestAnimationFrame(() => document.getElementById(detail)?.scrollIntoView({ block: "center" }));
    return () => cancelAnimationFrame(frame);
  }, [detail]);

  return (
    <main className="methods">
      <h1>Methods</h1>
      <p>
        In the Fay-Herriot model, each of m areas has a direct estimate y = x′β + v + e. The area’s own effect v has
        variance A, and the sampling error e has a known variance ψ. The model estimate, or EBLUP, is θ̂ = y − Br: it
        moves y toward the regression by the share B = ψ / (A + ψ) of the residual r. Below, w = 1 / (A + ψ), h is the
        variance of the regression’s prediction, and p the number of coefficients.
      </p>
      {families.map(({ family, title, introduction, rows }) => (
        <section key={family}>
          <h2>{title}</h2>
          <p>{introduction}</p>
          {rows.map(({ id, name, hint, formula, citation }) => (
            <article key={id} id={`${family}-${id}`} className={detail === `${family}-${id}` ? "card current" : "card"}>
              <h3>
                {name} <code>{id}</code>
              </h3>
              <p>{hint}</p>
              <p className="formula">{formula}</p>
              <p className="hint">{citation}</p>
            </article>
          ))}
        </section>
      ))}
    </main>
  );
}
