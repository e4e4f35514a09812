import { Component, type ReactNode } from 'react';
import { messageOf } from '../state/overlays';
import { Button } from './Button';

interface Props {
  children: ReactNode;
  fallback?: ReactNode;
}

interface State {
  failure?: string;
}

/** Confines a rendering error to one part of the page. The design lives outside React, so saving goes on. */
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
            <Button look="plain" onClick={() => this.setState({ failure: undefined })}>
              Try again
            </Button>
            <Button look="plain" onClick={() => location.reload()}>
              Reload the page
            </Button>
          </div>
        </div>
      )
    );
  }
}
