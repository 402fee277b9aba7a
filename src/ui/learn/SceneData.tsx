import { type ReactNode, useState } from "react";
import { formatNumber } from "../../charts/format";
import type { Scene } from "../../lessons/scene";
import { DataTable } from "../figure/DataTable";

/** The places of a figure's points and lines, folded away. */
export function SceneData({ scenes }: { scenes: Scene[] }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <details className="scene-data" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>The figure’s data</summary>
      {isOpen &&
        scenes.map(({ title, x, y, marks }) => {
          const rows = marks.flatMap(({ key, kind, points }) =>
            kind === "text"
              ? []
              : points.map(([across, up]) => [key, x.names?.[across] ?? formatNumber(across), formatNumber(up)]),
          );
          return <DataTable key={title} title={title} data={{ headings: ["Mark", x.label, y.label], rows }} />;
        })}
    </details>
  );
}
