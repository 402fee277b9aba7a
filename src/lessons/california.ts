import schools from "../../public/examples/california-schools.csv?raw";
import { formatFixed } from "../charts/format";
import { colours } from "../charts/palette";
import { readNumbers } from "../tables/number-column";
import { readText } from "../tables/read-text";
import { findColumn } from "../tables/table";
import { designOf, fitOf, typicalError } from "./country";
import { type Lesson, parameter, type State, type View } from "./lesson";
import { type Axis, entries, label, mark, placesAxis, type Point, upright } from "./scene";

const FILE_NAME = "california-schools.csv";
const table = readText(FILE_NAME, new TextEncoder().encode(schools));
const numbers = (name: string): Float64Array => readNumbers(table, findColumn(table, name, "")).values;
const [direct, variances, sizes, truth] = ["direct_score", "variance", "sampled_schools", "true_score"].map(numbers);
const names = findColumn(table, "county", "").cells;

/** The survey; shrunk toward the mean; shrunk toward the regression. */
const estimates = [
  direct,
  fitOf(designOf(variances), direct).estimate,
  fitOf(designOf(variances, numbers("subsidised_meals"), numbers("english_learners")), direct).estimate,
];
export const errors = estimates.map((values) => typicalError(values, truth));
export const closerCount = truth.filter(
  (value, county) => Math.abs(estimates[2][county] - value) < Math.abs(direct[county] - value),
).length;

const bySize = [...names.keys()].sort((left, right) => sizes[left] - sizes[right]);
const places = names.map((_, county) => bySize.indexOf(county));
const TICKS = [0, 14, 28, 42, names.length - 1];
const SCORES = [520, 880] as const;
const NAMED = ["Los Angeles", "San Benito", "Kings", "Marin"];

function view({ estimator, revealed }: State): View {
  const shown = estimates[estimator];
  const across = revealed ? truth : places;
  const x: Axis = revealed
    ? { label: "True mean score, from every school", domain: SCORES }
    : {
        ...placesAxis("Counties, by the number of schools sampled", names.length),
        ticks: TICKS,
        names: TICKS.map((place) => String(sizes[bySize[place]])),
      };
  const counties = names.flatMap((name, county) => {
    const at: Point = [across[county], shown[county]];
    return [
      mark(`pull ${county}`, "line", colours.direct, upright(at[0], direct[county], at[1]), {
        opacity: 0.35,
        size: 0.7,
      }),
      mark(`direct ${county}`, "ring", colours.direct, [[at[0], direct[county]]], { opacity: estimator ? 0.4 : 1 }),
      mark(`model ${county}`, "dot", colours.model, [at], { opacity: estimator ? 1 : 0 }),
      ...(NAMED.includes(name)
        ? [label(name, colours.ink, [at[0], direct[county]], name, name === NAMED[0] ? "left" : "right")]
        : []),
    ];
  });
  const diagonal = mark(
    "truth",
    "line",
    colours.truth,
    SCORES.map((score) => [score, score]),
  );
  const error = (place: number): string => (revealed ? `${formatFixed(errors[place], 1)} points` : "Hidden");
  return {
    scenes: [
      {
        title: "California’s counties",
        x,
        y: { label: "Estimated mean score", domain: SCORES },
        marks: [...(revealed ? [diagonal] : []), ...counties],
      },
    ],
    legend: [entries.direct, entries.model, ...(revealed ? [{ ...entries.truth, label: "Exactly right" }] : [])],
    controls: [
      {
        kind: "choice",
        parameter: "estimator",
        label: "Shrink toward",
        names: ["Nothing", "The mean", "A regression"],
      },
      { kind: "switch", parameter: "revealed", label: "Show the truth" },
    ],
    readouts: [
      { label: "Typical error of the survey", value: error(0), colour: colours.direct },
      { label: "Toward the mean", value: error(1), colour: colours.model },
      { label: "Toward a regression", value: error(2), colour: colours.model },
    ],
    answer: `It is closer in ${closerCount} of ${names.length}. Yet its typical error is ${formatFixed(errors[2], 1)} points against the survey’s ${formatFixed(errors[0], 1)}, because it mends the survey’s large errors, and its losses are mostly small.`,
  };
}

export const california: Lesson = {
  id: "california",
  name: "On real data",
  claim: "It works on real data: California’s school scores",
  setting:
    "A 15 % sample of schools gives a mean test score for 57 counties. Every school’s score is on record, so for once real estimates can be marked. Shrink the estimates, make your prediction, then show the truth.",
  explanation: [
    "Los Angeles has hundreds of schools in the sample, and hardly moves. A county with two can move a long way. The regression uses the shares of pupils who get subsidised meals and who are learning English, both known for every county.",
    "The scores are the Academic Performance Index of 2000, from the California Department of Education, as distributed with R’s survey package. The sample is ours.",
  ],
  question: {
    prompt:
      "In how many of the 57 counties does shrinking toward the regression come closer to the truth than the survey?",
    choices: ["Fewer than half", "A little over half", "Nearly all"],
    right: 1,
  },
  reference: "the-model",
  parameters: { estimator: parameter(0, 0, 2) },
  view,
  sequel: () => ({ example: FILE_NAME }),
};
