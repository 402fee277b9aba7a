import "@fontsource-variable/inter";
import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/notices.css";
import "./styles/popovers.css";
import "./styles/small-table.css";
import "./styles/study.css";
import "./styles/figure.css";
import "./styles/workspace.css";
import "./styles/welcome.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./App";

const root = document.getElementById("root");
if (root) {
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}

// It stores the whole app for use offline, so it waits until the first screen has loaded. Where it is blocked, only that is lost.
if (import.meta.env.PROD && "serviceWorker" in navigator) {
  addEventListener("load", () => void navigator.serviceWorker.register("sw.js").catch(() => undefined));
}
