import { type ReactNode, useId } from "react";
import type { Lesson, State } from "../../lessons/lesson";
import type { Change } from "./use-lesson-state";

interface Props {
  question: Lesson["question"];
  answer: string;
  state: State;
  change: Change;
}

export function Question({
  question: { prompt, choices, right },
  answer,
  state: { guess, revealed },
  change,
}: Props): ReactNode {
  const group = useId();
  const verdict = guess === right + 1 ? "Yes." : guess > 0 ? "Not quite." : "";
  return (
    <section className="card question" aria-label="Predict, then reveal">
      <h2>Predict, then reveal</h2>
      <fieldset>
        <legend>{prompt}</legend>
        {choices.map((choice, place) => (
          <label key={choice} className={revealed && place === right ? "right" : undefined}>
            <input
              type="radio"
              name={group}
              checked={guess === place + 1}
              onChange={() => change({ guess: place + 1 })}
            />
            {choice}
            {revealed === 1 && place === right && <strong>✓ Answer</strong>}
          </label>
        ))}
      </fieldset>
      <p role="status">
        {revealed === 1 && (
          <>
            <strong>{verdict}</strong> {answer}
          </>
        )}
      </p>
      <button
        className={revealed ? undefined : "primary"}
        onClick={() => change(revealed ? { revealed: 0, guess: 0 } : { revealed: 1 })}
      >
        {revealed ? "Hide the answer" : "Reveal"}
      </button>
    </section>
  );
}
