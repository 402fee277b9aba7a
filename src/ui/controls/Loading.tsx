import type { ReactNode } from "react";

/** Stands in for a screen whose code is on its way. */
export function Loading(): ReactNode {
  return (
    <main className="stage hint slow-to-appear" aria-busy="true">
      Loading…
    </main>
  );
}
