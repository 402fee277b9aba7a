import type { ReactNode } from "react";
import { openFile } from "./open-file";

interface Props {
  primary?: boolean;
  /** Set in a sentence. */
  asLink?: boolean;
  onFile?(file: File): void;
  children: ReactNode;
}

export function FileButton({ primary, asLink, onFile = openFile, children }: Props): ReactNode {
  return (
    <label className={asLink ? "file-link" : primary ? "button primary" : "button"}>
      {children}
      <input
        type="file"
        className="unseen"
        onChange={({ target }) => {
          const file = target.files?.item(0);
          if (file) onFile(file);
          // Lets the same file be chosen again once it is corrected.
          target.value = "";
        }}
      />
    </label>
  );
}
