import type { ReactNode } from "react";
import { openFile } from "./opening";

interface Props {
  primary?: boolean;
  onFile?(file: File): void;
  children: ReactNode;
}

export function FileButton({ primary, onFile = openFile, children }: Props): ReactNode {
  return (
    <label className={primary ? "button primary" : "button"}>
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
