import { lazy, type ReactNode, Suspense } from "react";

const MapView = lazy(() => import("./MapView"));

export function LazyMap(props: Parameters<typeof MapView>[0]): ReactNode {
  return (
    <Suspense fallback={<p className="hint slow-to-appear">Loading the map…</p>}>
      <MapView {...props} />
    </Suspense>
  );
}
