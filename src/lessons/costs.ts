import { formatFixed } from "../charts/format";
import { colours } from "../charts/palette";
import { mean } from "../numerics/summaries";
import {
  designOf,
  drawSurvey,
  drawTruth,
  filled,
  fitOf,
  manySurveys,
  MINUTES,
  NATIONAL_MEAN,
  surveyCsv,
  typicalError,
} from "./country";
import { DRAW, drawAgain, type Lesson, parameter, type State, type View } from "./lesson";
import { entries, label, level, mark, placesAxis, type Point } from "./scene";

const COUNT = 30;
const A = 9;
const SURVEYS = 300;
const THRESHOLD = 34;
const MOST_UNUSUAL = 48;
const ACROSS = [-0.35, 2.35] as const;
const design = designOf(filled(COUNT, () => 16));

/** The first district is the unusual one. */
export const countryWith = (unusual: number): Float64Array => drawTruth(COUNT, A, 2).with(0, unusual);

export function spreadOf(values: Float64Array): number {
  const centre = mean(values);
  return typicalError(
    values,
    values.map(() => centre),
  );
}

/** Root mean squared errors over many surveys of one country. */
export function longRunErrors(unusual: number): { direct: number; unusual: number; others: number } {
  let [own, others] = [0, 0];
  for (const { fit, truth } of manySurveys(design, A, SURVEYS, countryWith(unusual))) {
    own += (fit.estimate[0] - truth[0]) ** 2;
    for (let area = 1; area < COUNT; area++) others += (fit.estimate[area] - truth[area]) ** 2;
  }
  return {
    direct: Math.sqrt(design.variances[0]),
    unusual: Math.sqrt(own / SURVEYS),
    others: Math.sqrt(others / SURVEYS / (COUNT - 1)),
  };
}

/** The mean number of districts above the threshold: in truth, by the survey and by the model. */
export function longRunCounts(unusual: number): number[] {
  const totals = [0, 0, 0];
  for (const { truth, direct, fit } of manySurveys(design, A, SURVEYS, countryWith(unusual)))
    [truth, direct, fit.estimate].forEach((values, place) => {
      for (const value of values) totals[place] += Number(value > THRESHOLD);
    });
  return totals.map((total) => total / SURVEYS);
}

function countsAbove(unusual: number): string {
  const [aboveTruly, aboveDirect, aboveModel] = longRunCounts(unusual).map((count, place) =>
    formatFixed(count, place && 1),
  );
  return `Shrunken estimates huddle. Here ${aboveTruly} districts are truly above ${THRESHOLD} minutes. On average the survey puts ${aboveDirect} there, and the model only ${aboveModel}. Each estimate is the best guess for its own district, yet together they are too alike.`;
}

function view(state: State): View {
  const { unusual, draw } = state;
  const { truth, direct } = drawSurvey(countryWith(unusual), design.variances, draw);
  const columns = [truth, direct, fitOf(design, direct).estimate];
  const districts = [...truth.keys()].reverse().flatMap((area) => {
    const points = columns.map((values, place): Point => [place, values[area]]);
    const size = area === 0 ? 1.5 : 0.8;
    return [
      mark(
        `path ${area}`,
        "line",
        area === 0 ? colours.ink : colours.regression,
        points,
        area === 0 ? {} : { opacity: 0.35, size: 0.5 },
      ),
      mark(`truth ${area}`, "dash", colours.truth, [points[0]], {
        size: 1.4 * size,
        handle: area === 0 ? { parameter: "unusual", label: "The unusual district’s truth" } : undefined,
      }),
      mark(`direct ${area}`, "ring", colours.direct, [points[1]], { size }),
      mark(`model ${area}`, "dot", colours.model, [points[2]], { size }),
    ];
  });
  const luck = direct[0] - truth[0];
  const errors = longRunErrors(unusual);
  const minutes = (value: number): string => `${formatFixed(value, 1)} min`;
  const names = ["Truth", "Survey", "Shrunken"].map(
    (name, place) => `${name} ± ${formatFixed(spreadOf(columns[place]), 1)}`,
  );
  return {
    scenes: [
      {
        title: "30 districts from the truth to the survey to the model",
        x: { ...placesAxis("The spread of each, as a standard deviation", 3, names), domain: ACROSS },
        // The axis must not move under the pointer, so it has room for the furthest drag.
        y: {
          ...MINUTES,
          domain: [
            Math.min(16, Math.floor(Math.min(...direct.slice(1), NATIONAL_MEAN + luck)) - 1),
            MOST_UNUSUAL + Math.max(5, Math.ceil(luck)),
          ],
        },
        marks: [
          mark("threshold", "dashes", colours.muted, level(THRESHOLD, ACROSS), { size: 0.5 }),
          label("threshold", colours.muted, [ACROSS[1] - 0.1, THRESHOLD], String(THRESHOLD), "above"),
          ...districts,
          label("unusual", colours.ink, [0, unusual + 2], "Drag me", "above"),
        ],
      },
    ],
    legend: [
      entries.truth,
      entries.direct,
      entries.model,
      { label: "The unusual district", colour: colours.ink, shape: "line" },
    ],
    controls: [
      {
        kind: "slider",
        parameter: "unusual",
        label: "How unusual",
        shown: `${unusual - NATIONAL_MEAN} min above the mean`,
      },
      drawAgain(state),
    ],
    readouts: [
      { label: "Long-run error of the survey", value: minutes(errors.direct), colour: colours.direct },
      { label: "Shrunken: the unusual district", value: minutes(errors.unusual), colour: colours.model },
      { label: "Shrunken: the other 29", value: minutes(errors.others), colour: colours.model },
    ],
    answer: state.revealed ? countsAbove(unusual) : "",
  };
}

export const costs: Lesson = {
  id: "costs",
  name: "What shrinkage costs",
  claim: "A truly unusual area is pulled too far",
  setting:
    "One district is an island, and its commute really is long. The model cannot tell that from a lucky sample. Drag its truth up and down, and compare the errors over 300 surveys.",
  explanation: [
    "Shrinkage wins on average, by betting that every district is a typical one. For a real exception the bet loses, and the plain survey would have done better. Look at the residuals, and give the model a covariate for whatever makes such a district different.",
    "There is a second cost. Survey estimates spread more widely than the truth, but shrunken ones spread less. Take care when you map them, rank them, or count those above a threshold.",
  ],
  question: {
    prompt: `You count the districts whose shrunken estimate is above ${THRESHOLD} minutes. Against the true count, yours is usually…`,
    choices: ["Too low", "About right", "Too high"],
    right: 0,
  },
  reference: "diagnostics",
  parameters: { draw: { ...DRAW, initial: 8 }, unusual: parameter(44, NATIONAL_MEAN, MOST_UNUSUAL, 0.5) },
  view,
  sequel: ({ unusual, draw }) => ({
    csv: surveyCsv(drawSurvey(countryWith(unusual), design.variances, draw), design.variances),
  }),
};
