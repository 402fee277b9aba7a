import type { Fit } from "../fit";

/** g₃*: the cost of estimating A for one sampled area, on average or given that area's own residual. */
export type G3Term = (fit: Fit, area: number) => number;

export const averageTerm: G3Term = (fit, area) => fit.g3[area];

/** Rao (2001): g₃·r²w. */
export const raoTerm: G3Term = (fit, area) => {
  const residual = fit.direct[area] - fit.synthetic[area];
  return fit.g3[area] * residual * residual * fit.weights[area];
};

/** Shiferaw and Galpin: g₃·r²/(A + ψ − h). Their printed form has one power of A + ψ too many, and so has no units. */
export const jyTerm: G3Term = (fit, area) => {
  const share = fit.residualShare(area);
  return share === 0 ? 0 : raoTerm(fit, area) / share;
};

/** Shiferaw and Galpin: g₃·(1 − hw). */
export const jy1Term: G3Term = (fit, area) => fit.g3[area] * fit.residualShare(area);
