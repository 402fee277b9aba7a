import { type ScaleContinuousNumeric, scaleLinear, scaleLog } from "d3-scale";
import { type ReactNode, useLayoutEffect, useMemo, useRef, useState } from "react";
import { formatTick } from "../../charts/format";
import type { Lesson, State } from "../../lessons/lesson";
import type { Axis, Point, Scene } from "../../lessons/scene";
import { Handle } from "./Handle";
import { MarkView } from "./MarkView";
import { useGlide } from "./use-glide";
import type { Change } from "./use-lesson-state";

interface Props {
  scene: Scene;
  lesson: Lesson;
  state: State;
  glides: boolean;
  change: Change;
}

/** Onto 0 to 1, where marks glide: so they move smoothly even when an axis changes its meaning. */
function scaleOf({ domain, log }: Axis): ScaleContinuousNumeric<number, number> {
  return (log ? scaleLog() : scaleLinear()).domain(domain);
}

function ticksOf(axis: Axis, room: number): { share: number; text: string }[] {
  const scale = scaleOf(axis);
  return (axis.ticks ?? scale.ticks(Math.max(3, Math.min(7, room)))).map((value, place) => ({
    share: scale(value),
    text: axis.names?.[place] ?? formatTick(value),
  }));
}

/** Fills its container, and scales with its type. Unlike a Plot chart it keeps its elements, so they can move. */
export function SceneView({ scene, lesson, state, glides, change }: Props): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const [{ width, height, em }, setSize] = useState({ width: 0, height: 0, em: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ target, contentRect }]) =>
      setSize({
        width: contentRect.width,
        height: contentRect.height,
        em: parseFloat(getComputedStyle(target).fontSize),
      }),
    );
    if (container.current) observer.observe(container.current);
    return () => observer.disconnect();
  }, []);
  const target = useMemo(() => {
    const [x, y] = [scaleOf(scene.x), scaleOf(scene.y)];
    return scene.marks.map((mark) => ({
      ...mark,
      points: mark.points.map(([across, up]): Point => [x(across), y(up)]),
    }));
  }, [scene]);
  const marks = useGlide(target, glides);

  const [left, right, top, bottom] = [2.7 * em, width - 0.9 * em, 2.2 * em, height - 3.3 * em];
  const pixel = ([across, up]: Point): Point => [left + across * (right - left), bottom + up * (top - bottom)];
  const unit = em * (width < 30 * em ? 0.27 : 0.36);
  return (
    <div ref={container} className="scene">
      {width > 0 && (
        <>
          <svg width={width} height={height} role="img" aria-label={scene.title}>
            <g className="axes">
              <text y={em}>{scene.y.label}</text>
              <text x={(left + right) / 2} y={height - 0.4 * em} textAnchor="middle">
                {scene.x.label}
              </text>
              {ticksOf(scene.y, height / (4 * em)).map(({ share, text }) => (
                <g key={text} transform={`translate(0 ${pixel([0, share])[1]})`}>
                  <line x1={left} x2={right} />
                  <text x={left - 0.6 * em} dy="0.35em" textAnchor="end">
                    {text}
                  </text>
                </g>
              ))}
              {ticksOf(scene.x, width / (6 * em)).map(({ share, text }) => (
                <text key={share} x={pixel([share, 0])[0]} y={bottom + 1.35 * em} textAnchor="middle">
                  {text}
                </text>
              ))}
            </g>
            <g className="marks">
              {marks.map((mark) => (
                <MarkView key={mark.key} mark={mark} points={mark.points.map(pixel)} unit={unit} />
              ))}
            </g>
          </svg>
          {marks.map(
            ({ key, handle, points }) =>
              handle && (
                <Handle
                  key={key}
                  label={handle.label}
                  at={pixel(points[0])}
                  value={state[handle.parameter]}
                  range={lesson.parameters[handle.parameter]}
                  perPixel={(scene.y.domain[1] - scene.y.domain[0]) / (top - bottom)}
                  onChange={(value) => change({ ...handle.alsoSets, [handle.parameter]: value }, false)}
                />
              ),
          )}
        </>
      )}
    </div>
  );
}
