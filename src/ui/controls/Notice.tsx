import { Children, type ReactNode } from "react";
import { forPage } from "../../charts/format";

interface Props {
  tone: "error" | "warning" | "note";
  actions?: ReactNode;
  children: ReactNode;
}

export function Notice({ tone, actions, children }: Props): ReactNode {
  return (
    <div className={`notice ${tone}`} role={tone === "error" ? "alert" : undefined}>
      <p>{Children.map(children, (child) => (typeof child === "string" ? forPage(child) : child))}</p>
      {actions && <div className="notice-actions">{actions}</div>}
    </div>
  );
}
