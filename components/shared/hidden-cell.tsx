import { Component, type ReactNode } from 'react';

export const HiddenCell = () => <span className="font-normal font-sans text-faint text-xs">Hidden</span>;

/** Catches a component that counted on a field which a column filter has removed. */
export class OrHidden extends Component<{ fallback: ReactNode; children: ReactNode }> {
  override state = { failed: false };

  static getDerivedStateFromError = () => ({ failed: true });

  override render() {
    return this.state.failed ? this.props.fallback : this.props.children;
  }
}
