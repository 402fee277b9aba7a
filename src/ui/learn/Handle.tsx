import { type KeyboardEvent, type PointerEvent, type ReactNode, useRef } from "react";
import type { Parameter } from "../../lessons/lesson";
import type { Point } from "../../lessons/scene";

interface Props {
  label: string;
  at: Point;
  value: number;
  range: Parameter;
  /** How far the value goes for each pixel downwards. */
  perPixel: number;
  onChange(value: number): void;
}

/** Lies over a mark, and moves it by mouse, touch or keyboard. Taking hold of it counts as a change, to choose it. */
export function Handle({
  label,
  at: [left, top],
  value,
  range: { least, most },
  perPixel,
  onChange,
}: Props): ReactNode {
  const grip = useRef({ value, y: 0 });
  const press = (event: PointerEvent): void => {
    event.currentTarget.setPointerCapture(event.pointerId);
    grip.current = { value, y: event.clientY };
    onChange(value);
  };
  const move = (event: PointerEvent): void => {
    if (event.currentTarget.hasPointerCapture(event.pointerId))
      onChange(grip.current.value + perPixel * (event.clientY - grip.current.y));
  };
  const key = (event: KeyboardEvent): void => {
    const next = {
      ArrowUp: value + 1,
      ArrowRight: value + 1,
      ArrowDown: value - 1,
      ArrowLeft: value - 1,
      Home: least,
      End: most,
      Enter: value,
      " ": value,
    }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    onChange(next);
  };
  return (
    <div
      className="handle"
      style={{ left, top }}
      role="slider"
      tabIndex={0}
      aria-label={label}
      aria-orientation="vertical"
      aria-valuenow={value}
      aria-valuemin={least}
      aria-valuemax={most}
      onPointerDown={press}
      onPointerMove={move}
      onKeyDown={key}
    />
  );
}
