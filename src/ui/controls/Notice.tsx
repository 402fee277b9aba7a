import type { ReactNode } from "react";

interface Props {
  tone: "error" | "warning" | "note";
  actions?: ReactNode;
  children: ReactNode;
}

export function Notice({ tone, actions, children }: Props): ReactNode {
  return (
    <div className={`notice ${tone}`} role={tone === "error" ? "alert" : undefined}>
      <p>{children}</p>
      {actions && <div className="notice-actions">{actions}</div>}
    </div>
  );
}
