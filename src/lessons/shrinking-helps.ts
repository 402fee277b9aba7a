import { formatFixed, formatPercent } from "../charts/format";
import { colours } from "../charts/palette";
import { mean } from "../numerics/summaries";
import { designOf, drawSurvey, drawTruth, filled, fitOf, minutesAxis, type Survey, surveyCsv } from "./country";
import { DRAW, drawAgain, type Lesson, parameter, type State, type View } from "./lesson";
import { districtMarks, entries, label, level, mark, placesAxis, type Point, type Scene, upright } from "./scene";

const COUNT = 30;
const SURVEYS = 100;
const variances = filled(COUNT, () => 16);
const country = drawTruth(COUNT, 9, 2).sort();

export const surveyOf = (draw: number): Survey => drawSurvey(country, variances, draw);

function shrunken({ direct }: Survey, weight: number): Float64Array {
  const centre = mean(direct);
  return direct.map((value) => value - weight * (value - centre));
}

export function totalError(survey: Survey, weight: number): number {
  return shrunken(survey, weight).reduce((total, value, area) => total + (value - survey.truth[area]) ** 2, 0);
}

/** The total error is a parabola in the weight, so three points give its lowest. */
export function bestWeight(survey: Survey): number {
  const [none, half, all] = [0, 0.5, 1].map((weight) => totalError(survey, weight));
  return Math.min(1, Math.max(0, (3 * none - 4 * half + all) / (4 * (none - 2 * half + all))));
}

const meanSaving = mean(
  filled(SURVEYS, (place) => {
    const survey = surveyOf(place + 1);
    return 1 - totalError(survey, bestWeight(survey)) / totalError(survey, 0);
  }),
);

function errorScene(survey: Survey, weight: number, isRevealed: boolean): Scene {
  const at = (share: number): Point => [100 * share, totalError(survey, share)];
  const curve = (end: number): Point[] => Array.from({ length: 41 }, (_, step) => at((end * step) / 40));
  const best = at(bestWeight(survey));
  const top = 100 * Math.ceil((1.1 * Math.max(at(0)[1], at(1)[1])) / 100);
  const revealed = [
    mark("whole", "dashes", colours.regression, curve(1)),
    mark("best", "line", colours.truth, upright(best[0], 0, best[1])),
    label("best", colours.truth, [best[0], best[1] / 2], "Best", "left"),
  ];
  return {
    title: "The total error against the weight",
    x: { label: "Weight on the mean (%)", domain: [0, 100] },
    y: { label: "Total squared error", domain: [0, top] },
    marks: [
      ...(isRevealed ? revealed : []),
      mark("trail", "line", colours.model, curve(weight)),
      mark("start", "ring", colours.direct, [at(0)]),
      mark("now", "dot", colours.model, [at(weight)], { size: 1.4 }),
    ],
  };
}

function view(state: State): View {
  const survey = surveyOf(state.draw);
  const { truth, direct } = survey;
  const weight = state.weight / 100;
  const estimates = shrunken(survey, weight);
  const x = placesAxis("Districts, in their true order", COUNT);
  const marks = [
    mark("mean", "dashes", colours.regression, level(mean(direct), x.domain)),
    ...[...truth.keys()].flatMap((area) => districtMarks(area, area, truth[area], direct[area], estimates[area])),
  ];
  const [best, chosen] = [bestWeight(survey), fitOf(designOf(variances), direct).shrinkage[0]];
  const saving = (share: number): string => formatPercent(1 - totalError(survey, share) / totalError(survey, 0));
  return {
    scenes: [
      { title: "30 districts, pulled toward their mean", x, y: minutesAxis(direct), marks },
      errorScene(survey, weight, state.revealed === 1),
    ],
    legend: [entries.direct, entries.model, entries.truth, { ...entries.target, label: "The mean" }],
    controls: [
      { kind: "slider", parameter: "weight", label: "Weight on the mean", shown: formatPercent(weight) },
      drawAgain(state),
    ],
    readouts: [
      {
        label: "Total squared error of the survey",
        value: formatFixed(totalError(survey, 0), 0),
        colour: colours.direct,
      },
      { label: "With your weight", value: formatFixed(totalError(survey, weight), 0), colour: colours.model },
    ],
    answer: `Here the best weight is ${formatPercent(best)}, which removes ${saving(best)} of the error; over ${SURVEYS} surveys it removes ${formatPercent(meanSaving)} on average. You needed the truth to find it. The next lesson’s formula, from the survey alone, chooses ${formatPercent(chosen)} and removes ${saving(chosen)}.`,
  };
}

export const shrinkingHelps: Lesson = {
  id: "shrinking-helps",
  name: "Shrinking helps",
  claim: "Pull every estimate toward the mean, and the total error falls",
  setting:
    "Each of 30 districts has a sample of nine people. Slide every estimate toward the mean of them all, and look for the weight with the least error.",
  explanation: [
    "A high estimate is usually high for two reasons: the district really is above average, and its sample was lucky. Shrinking takes some of the luck out.",
    "With no weight on the mean you keep all the noise. With all of it you erase the real differences too. The best weight lies between, even though it makes some districts worse.",
  ],
  question: {
    prompt:
      "Find the best weight by hand. Across many surveys like this one, about how much of the error does it remove?",
    choices: ["A tenth", "A quarter", "More than half"],
    right: 2,
  },
  reference: "the-model",
  parameters: { draw: DRAW, weight: parameter(0, 0, 100) },
  view,
  sequel: ({ draw }) => ({ csv: surveyCsv(surveyOf(draw), variances) }),
};
