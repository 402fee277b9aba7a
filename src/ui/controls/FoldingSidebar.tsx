import { type ReactNode, useState } from "react";

interface Props {
  /** Always in view, with `actions` under it. */
  head: ReactNode;
  actions?: ReactNode;
  needsAttention: boolean;
  children: ReactNode;
}

/** On a narrow screen the settings fold away, unless one of them needs attention. */
export function FoldingSidebar({ head, actions, needsAttention, children }: Props): ReactNode {
  const [unfolded, setUnfolded] = useState(false);
  const open = unfolded || needsAttention;
  return (
    <aside className="sidebar" aria-label="Settings">
      <div className="sidebar-head">
        {head}
        <div className="toolbar">
          {actions}
          <button className="fold-settings" aria-expanded={open} onClick={() => setUnfolded(!open)}>
            {open ? "Hide settings" : "Settings"}
          </button>
        </div>
      </div>
      <div className={open ? "settings open" : "settings"} onFocus={() => setUnfolded(true)}>
        {children}
      </div>
    </aside>
  );
}
