import { Component, type ReactNode } from "react";
import { Notice } from "./Notice";

interface State {
  error?: Error;
}

/** Keeps a failure in one view from taking the rest of the page, and the user's work, with it. */
export class Boundary extends Component<{ children: ReactNode }, State> {
  override state: State = {};

  static getDerivedStateFromError(error: Error): State {
    return { error };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <Notice tone="error" actions={<button onClick={() => this.setState({ error: undefined })}>Try again</button>}>
        This view could not be shown ({this.state.error.message}). Your data and settings are unchanged.
      </Notice>
    );
  }
}
