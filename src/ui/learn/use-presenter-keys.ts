import { useEffect } from "react";

/** While presenting, arrows and a clicker's page keys turn the lesson, and Escape leaves. A focused slider keeps its arrows. */
export function usePresenterKeys(
  isPresenting: boolean,
  links: { previous?: string; next?: string },
  leave: () => void,
): void {
  useEffect(() => {
    if (!isPresenting) return undefined;
    const onKey = (event: KeyboardEvent): void => {
      if (event.altKey || event.ctrlKey || event.metaKey) return;
      if (event.key === "Escape") return leave();
      const isInSlider = (event.target as Element).matches("[type=range], [role=slider]");
      const arrows = isInSlider ? {} : { ArrowLeft: links.previous, ArrowRight: links.next };
      const turns: Record<string, string | undefined> = { ...arrows, PageUp: links.previous, PageDown: links.next };
      const link = turns[event.key];
      if (!link) return;
      event.preventDefault();
      location.hash = link;
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });
}
