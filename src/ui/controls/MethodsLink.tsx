import type { ReactNode } from "react";

/** `to` is a heading's id in docs/methods.md. */
export function MethodsLink({ to, about }: { to: string; about: string }): ReactNode {
  return (
    <a href={`#/methods/${to}`} aria-label={`Details of ${about}`}>
      Details
    </a>
  );
}
