/** Elbers, Lanjouw and Lanjouw's method and its modifications, as in Sohrabi and Rao's section 3. */
import { knownEffects, type Predictor } from "./predictor";
import { SurveyModel } from "./survey-model";

function leastSquaresPredictor({ design, response, empiricalEffects }: SurveyModel): Predictor {
  return { beta: design.basis.toOriginal(response.coefficients), laws: empiricalEffects };
}

/** β is drawn from N(β̂, s²(X′X)⁻¹), and every effect afresh. */
export function plainEll(model: SurveyModel): Predictor {
  const { basis } = model.design;
  const spread = model.response.length / Math.sqrt(basis.recordCount - basis.columns.length);
  const betaSpread = basis.columns.map((_, moved) =>
    basis.toOriginal(basis.columns.map((_column, place) => (place === moved ? spread : 0))),
  );
  return { ...leastSquaresPredictor(model), betaSpread };
}

export function keepingAreaEffects(model: SurveyModel): Predictor {
  return { ...leastSquaresPredictor(model), areas: knownEffects(model.empiricalEffects.area) };
}

export function keepingBothEffects(model: SurveyModel): Predictor {
  return { ...keepingAreaEffects(model), subareas: knownEffects(model.empiricalEffects.subarea) };
}
