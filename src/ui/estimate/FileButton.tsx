import type { ReactNode } from "react";
import { openFile } from "./store";

export function FileButton({ primary, children }: { primary?: boolean; children: ReactNode }): ReactNode {
  return (
    <label className={primary ? "button primary" : "button"}>
      {children}
      <input
        type="file"
        className="unseen"
        onChange={({ target }) => {
          const file = target.files?.item(0);
          if (file) openFile(file);
          // Lets the same file be chosen again once it is corrected.
          target.value = "";
        }}
      />
    </label>
  );
}
