import { useLayoutEffect, useRef, useState } from "react";
import type { Mark, Point } from "../../lessons/scene";

const GLIDE_MILLISECONDS = 600;

function between(from: Map<string, Mark>, to: Mark[], share: number): Mark[] {
  const mix = (start: number, end: number): number => start + share * (end - start);
  return to.map((mark) => {
    const start = from.get(mark.key);
    if (start?.points.length !== mark.points.length) return mark;
    const points = mark.points.map(([x, y], place): Point => [
      mix(start.points[place][0], x),
      mix(start.points[place][1], y),
    ]);
    return { ...mark, points, opacity: mix(start.opacity ?? 1, mark.opacity ?? 1) };
  });
}

/** The marks on their way to `target`, from wherever they were, unless the user prefers reduced motion. */
export function useGlide(target: Mark[], glides: boolean): Mark[] {
  const moves = glides && !matchMedia("(prefers-reduced-motion: reduce)").matches;
  const [shown, setShown] = useState(target);
  const latest = useRef(target);

  useLayoutEffect(() => {
    if (!moves) latest.current = target;
    if (latest.current === target) return undefined;
    const from = new Map(latest.current.map((mark) => [mark.key, mark]));
    const start = performance.now();
    let frame = 0;
    const step = (): void => {
      const time = Math.min(1, (performance.now() - start) / GLIDE_MILLISECONDS);
      setShown((latest.current = between(from, target, 1 - (1 - time) ** 3)));
      if (time < 1) frame = requestAnimationFrame(step);
    };
    step();
    return () => cancelAnimationFrame(frame);
  }, [target, moves]);

  return moves ? shown : target;
}
