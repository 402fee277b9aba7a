import "./simulate.css";
import { type ReactNode, useEffect, useLayoutEffect } from "react";
import { useRoute } from "../route";
import { StudyChoice } from "./StudyChoice";
import { StudySidebar } from "./StudySidebar";
import { StudyStage } from "./StudyStage";
import { followLink, laboratory, useSimulate } from "./store";

export default function SimulateScreen(): ReactNode {
  const route = useRoute();
  const query = useSimulate((state) => state.query);
  useLayoutEffect(() => followLink(route.query), [route.query]);
  useEffect(() => void laboratory.connect(), []);
  if (!query) return <StudyChoice />;
  return (
    <div className="workspace">
      <StudySidebar query={query} />
      <StudyStage query={query} />
    </div>
  );
}
