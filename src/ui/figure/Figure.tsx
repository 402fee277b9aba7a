import { type ReactNode, useRef } from "react";
import type { Chart } from "../../charts/chart";
import { Boundary } from "../controls/Boundary";
import { downloadChart } from "./download-chart";
import { PlotView, type PlotViewProps } from "./PlotView";

export interface FigureProps extends Pick<PlotViewProps, "onPick"> {
  /** Keep this the same between renders, or the chart is drawn again. */
  chart(width: number, forDownload?: boolean): Chart;
  /** What a download's name starts with. */
  filePrefix?: string;
  title: string;
  /** How to read it. */
  caption: ReactNode;
  controls?: ReactNode;
  /** Goes under the caption: a table of the same numbers, say. */
  children?: ReactNode;
  /** Takes the chart's place on the screen; downloads are still the chart. */
  onScreen?: ReactNode;
}

const SMALLEST_DOWNLOAD_WIDTH = 760;

export function Figure({
  title,
  caption,
  controls,
  chart,
  filePrefix = "",
  onPick,
  children,
  onScreen,
}: FigureProps): ReactNode {
  const card = useRef<HTMLElement>(null);
  const save = (format: "svg" | "png"): void => {
    const width = Math.max(SMALLEST_DOWNLOAD_WIDTH, card.current?.clientWidth ?? 0);
    void downloadChart(filePrefix, title, chart(width, true), format);
  };
  return (
    <section className="card figure" ref={card} aria-label={title}>
      <div className="figure-head">
        <h2>{title}</h2>
        <div className="figure-downloads">
          {(["svg", "png"] as const).map((format) => (
            <button
              key={format}
              className="quiet"
              aria-label={`Download ${format.toUpperCase()}: ${title}`}
              onClick={() => save(format)}
            >
              ↓ {format.toUpperCase()}
            </button>
          ))}
        </div>
      </div>
      {controls && <div className="toolbar">{controls}</div>}
      <Boundary>{onScreen ?? <PlotView label={title} chart={chart} onPick={onPick} />}</Boundary>
      <p className="caption">{caption}</p>
      {children}
    </section>
  );
}
