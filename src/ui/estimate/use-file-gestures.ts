import { useEffect, useState } from "react";
import { openFile } from "./store";

/** Opens a file dropped, or cells pasted, anywhere on the screen. Returns whether a file is being dragged over it. */
export function useFileGestures(): boolean {
  const [dragging, setDragging] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setDragging(event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null));
      const file = event.dataTransfer.files.item(0);
      if (event.type === "drop" && file) openFile(file);
    };
    const onPaste = ({ target, clipboardData }: ClipboardEvent): void => {
      if (
        !clipboardData ||
        (target instanceof Element && target.matches("input:is([type=text], [type=search]), textarea"))
      )
        return;
      // A spreadsheet also puts a picture of the cells on the clipboard, so text comes first.
      const text = clipboardData.getData("text/plain");
      const file = text.trim().includes("\n") ? new File([text], "Pasted cells") : clipboardData.files.item(0);
      if (file) openFile(file);
    };
    for (const type of ["dragover", "dragleave", "drop"] as const) window.addEventListener(type, onDrag, { signal });
    window.addEventListener("paste", onPaste, { signal });
    return () => listening.abort();
  }, []);
  return dragging;
}
