import { Component, type ReactNode } from 'react';
import { messageOf } from '../state/overlays';

interface Props {
  children: ReactNode;
  fallback?: ReactNode;
}

interface State {
  failure?: string;
}

/** Keeps a fault to one part of the page. The design lives outside React, and goes on being saved. */
export class ErrorBoundary extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    return (
      this.props.fallback ?? (
        <div className="placeholder crash" role="alert">
          <p>This part of the editor failed: {this.state.failure}</p>
          <p>Your design is unharmed.</p>
          <div className="row">
            <button
              type="button"
              className="button plain"
              onClick={() => this.setState({ failure: undefined })}
            >
              Try again
            </button>
            <button type="button" className="button plain" onClick={() => location.reload()}>
              Reload the page
            </button>
          </div>
        </div>
      )
    );
  }
}
