import { type Lesson, type Parameter, parameter, type State } from "./lesson";

/** A guess is counted from 1, with 0 for none. */
export function parametersOf({ parameters, question }: Lesson): Record<string, Parameter> {
  return {
    ...parameters,
    guess: parameter(0, 0, question.choices.length),
    revealed: parameter(0, 0, 1),
    present: parameter(0, 0, 1),
  };
}

/** Any numbers at all give a state that can be drawn: each is brought to its range and step, or to its start. */
export function settle(lesson: Lesson, wanted: Partial<State>): State {
  return Object.fromEntries(
    Object.entries(parametersOf(lesson)).map(([name, { initial, least, most, step }]) => {
      const value = wanted[name] ?? NaN;
      const stepped = Number((least + step * Math.round((value - least) / step)).toFixed(6));
      return [name, Number.isNaN(value) ? initial : Math.min(most, Math.max(least, stepped))];
    }),
  );
}

export function stateOf(lesson: Lesson, query = ""): State {
  return settle(
    lesson,
    Object.fromEntries([...new URLSearchParams(query)].map(([name, text]) => [name, parseFloat(text)])),
  );
}

/** Names only what differs from the lesson's start. */
export function linkTo(lesson: Lesson, state: Partial<State>): string {
  const changed = Object.entries(parametersOf(lesson)).flatMap(([name, { initial }]) =>
    (state[name] ?? initial) === initial ? [] : `${name}=${state[name]}`,
  );
  return `#/learn/${lesson.id}${changed.length > 0 ? "?" : ""}${changed.join("&")}`;
}
