import { type ReactNode, useCallback } from "react";
import type { Chart, Frame } from "../../../charts/chart";
import { Figure, type FigureProps } from "../../figure/Figure";
import { selectArea, useEstimate } from "../store";

interface Props extends Omit<FigureProps, "chart" | "onPick"> {
  chart(frame: Frame): Chart;
}

/** A figure that shows the selected area, and selects one on a click. */
export function AreaFigure({ chart, ...figure }: Props): ReactNode {
  const selected = useEstimate((state) => state.selected);
  const draw = useCallback((width: number) => chart({ width, selected }), [chart, selected]);
  return <Figure {...figure} chart={draw} onPick={selectArea} />;
}
