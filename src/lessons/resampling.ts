import { formatFixed } from "../charts/format";
import { colours } from "../charts/palette";
import { minutesAxis } from "./country";
import { type Control, type Lesson, parameter, type State, type View } from "./lesson";
import {
  bootstrapped,
  DISTRICTS,
  jackknifed,
  original,
  PATTERN,
  type Replicates,
  survey,
  TRUE_A,
  trueMse,
} from "./replicates";
import { box, districtMarks, entries, label, level, type Mark, mark, placesAxis, type Scene } from "./scene";

const MOST_REPLICATES = 1000;

function refitScene({ fit, truth }: Omit<Replicates, "running">, title: string, leftOut?: number): Scene {
  const x = placesAxis(title, DISTRICTS);
  const y = minutesAxis(survey.direct, fit.direct, truth);
  const districts = [...truth.keys()].flatMap((area) =>
    districtMarks(area, area, truth[area], fit.direct[area], fit.estimate[area], area === 0 ? 1.3 : 1).map((part) =>
      area === leftOut ? { ...part, opacity: 0.25 } : part,
    ),
  );
  const gap: Mark[] =
    leftOut === undefined
      ? []
      : [
          mark("left out", "area", colours.alert, box([leftOut - 0.5, leftOut + 0.5], ...y.domain), { opacity: 0.1 }),
          label(
            "left out",
            colours.alert,
            [leftOut, y.domain[0] + 2],
            "Left out",
            leftOut < DISTRICTS / 2 ? "right" : "left",
          ),
        ];
  const marks = [
    mark("followed", "area", colours.ink, box([-0.5, 0.5], ...y.domain), { opacity: 0.07 }),
    label("followed", colours.ink, [0, y.domain[1] - 1], "← District 1", "right"),
    ...gap,
    mark("mean", "dashes", colours.regression, level(fit.synthetic[0], x.domain)),
    ...districts,
  ];
  return { title, x, y, marks };
}

function runningScene(running: number[], isJackknife: boolean): Scene {
  const end = isJackknife ? DISTRICTS : ([10, 100].find((length) => running.length <= length) ?? MOST_REPLICATES);
  const x = { label: isJackknife ? "Districts left out so far" : "Replicates", domain: [0, end] as const };
  const points = running.map((value, done) => [done + 1, value] as const);
  return {
    title: "The estimate of district 1’s MSE so far",
    x,
    y: { label: "MSE of district 1", domain: [0, Math.max(16, ...running)] },
    marks: [
      mark("truth", "line", colours.truth, level(trueMse(), x.domain)),
      mark(`running ${isJackknife}`, "line", colours.model, points),
      ...points.slice(-1).map((point) => mark("latest", "dot", colours.model, [point])),
    ],
  };
}

function replicatesNeeded(): string {
  const { running } = bootstrapped(MOST_REPLICATES);
  const [early, late] = [10, MOST_REPLICATES].map((count) => formatFixed(running[count - 1], 1));
  return `A mean of squared errors is itself noisy: with R replicates it is off by about √(2/R), which is 45 % at 10 and under 5 % at 1,000. Here 10 replicates give ${early}, and 1,000 give ${late}.`;
}

function view({ jackknife, step: wanted, revealed }: State): View {
  const isJackknife = jackknife === 1;
  const most = isJackknife ? DISTRICTS : MOST_REPLICATES;
  const step = Math.min(wanted, most);
  const replicates =
    step === 0 ? { fit: original, truth: survey.truth, running: [] } : (isJackknife ? jackknifed : bootstrapped)(step);
  const title =
    step === 0
      ? "The real survey"
      : isJackknife
        ? `Refitted without district ${step}`
        : `Made-up country and survey ${step}`;
  const goTo = (text: string, to: number): Control => ({ kind: "button", parameter: "step", label: text, to });
  return {
    scenes: [
      refitScene(replicates, title, isJackknife && step > 0 ? step - 1 : undefined),
      runningScene(replicates.running, isJackknife),
    ],
    legend: [
      entries.direct,
      entries.model,
      {
        ...entries.truth,
        label: step > 0 && !isJackknife ? "Made-up truth, and the true MSE" : "Truth, and the true MSE",
      },
    ],
    controls: [
      {
        kind: "choice",
        parameter: "jackknife",
        label: "Method",
        names: ["Bootstrap", "Jackknife"],
        alsoSets: { step: 1 },
      },
      goTo("One more", step < most ? step + 1 : wanted),
      step < most
        ? goTo(isJackknife ? "All the rest" : "100 more", Math.min(most, step + 100))
        : goTo("Start again", 0),
    ],
    readouts: [
      { label: "This fit’s A", value: formatFixed(replicates.fit.areaVariance, 1) },
      { label: "MSE so far", value: formatFixed(replicates.running.at(-1) ?? NaN, 1), colour: colours.model },
      { label: "True MSE", value: formatFixed(trueMse(), 1), colour: colours.truth },
    ],
    answer: revealed ? replicatesNeeded() : "",
  };
}

export const resampling: Lesson = {
  id: "resampling",
  name: "Bootstrap and jackknife",
  claim: "Refit many times, and you can estimate the error without the truth",
  setting:
    "In real life there is one survey, and no green marks. We still want the MSE of district 1. A replicate is one refit, to changed data. Take them one at a time, and watch the answer settle.",
  explanation: [
    "The bootstrap takes the fitted model as true. From it, it makes up a country, surveys that, and fits again. There the truth is known, so the error can be measured. Square those errors, then average them: that is the MSE.",
    "The jackknife makes nothing up. It starts from g₁, leaves out each district in turn, and corrects for how much the fit moves. Only its final total is an estimate. Both methods rest on this one survey’s estimate of A, and are no better than that.",
  ],
  question: {
    prompt: "How many bootstrap replicates does it take for the MSE to settle within about 5 %?",
    choices: ["10", "100", "1,000"],
    right: 2,
  },
  reference: "mse-bootstrap",
  parameters: { jackknife: parameter(0, 0, 1), step: parameter(0, 0, MOST_REPLICATES) },
  view,
  sequel: () => ({
    study: `areas=${DISTRICTS}&pattern=${PATTERN.join()}&A=${TRUE_A}&mse=bootstrap,jackknife,second-order&interval=normal&runs=1000`,
  }),
};
