import type { ReactNode } from "react";

/** Rare options, folded away until one of them needs attention. */
export function MoreOptions({
  label,
  needed,
  children,
}: {
  label: string;
  needed: boolean;
  children: ReactNode;
}): ReactNode {
  const unfold = (details: HTMLDetailsElement | null): void => {
    if (details && needed) details.open = true;
  };
  return (
    <details className="more" ref={unfold}>
      <summary>{label}</summary>
      <div>{children}</div>
    </details>
  );
}
