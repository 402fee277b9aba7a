import type { Roles } from "../../analysis/area/settings";

export interface Example {
  fileName: string;
  title: string;
  kind: "Real data" | "Synthetic";
  description: string;
  credit: string;
  roles: Roles;
}

/** The files are made by scripts/make-examples.R. */
export const examples: readonly Example[] = [
  {
    fileName: "california-schools.csv",
    title: "California school scores",
    kind: "Real data",
    description:
      "57 counties, from a 15 % sample of schools. Every school’s score is known, so you can see who comes closer to the truth.",
    credit:
      "Academic Performance Index 2000, California Department of Education, as distributed with R’s survey package. The sample is ours.",
    roles: {
      area: "county",
      estimate: "direct_score",
      uncertainty: "variance",
      uncertaintyKind: "variance",
      covariates: ["subsidised_meals", "english_learners"],
      factors: [],
      truth: "true_score",
    },
  },
  {
    fileName: "synthetic-poverty.csv",
    title: "District poverty rates",
    kind: "Synthetic",
    description:
      "96 districts in four regions. The survey missed 12 of them, and the model predicts those from their covariates.",
    credit: "Synthetic data: these districts do not exist.",
    roles: {
      area: "district",
      estimate: "poverty_rate",
      uncertainty: "se",
      uncertaintyKind: "se",
      covariates: ["unemployment", "no_schooling"],
      factors: ["region"],
    },
  },
  {
    fileName: "synthetic-commutes.csv",
    title: "When A comes out as zero",
    kind: "Synthetic",
    description:
      "Commuting times in 18 towns, so noisy that the usual method finds no real differences. See what that does, and the cure.",
    credit: "Synthetic data, drawn with a true A of 1: these towns do not exist.",
    roles: {
      area: "town",
      estimate: "commute_minutes",
      uncertainty: "variance",
      uncertaintyKind: "variance",
      covariates: ["km_to_city"],
      factors: [],
      truth: "true_minutes",
    },
  },
];
