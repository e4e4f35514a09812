import { DropdownMenu } from 'radix-ui';
import { Fragment, useRef, type ReactNode } from 'react';
import { describeChord } from '../actions/key-chords';
import { ACTIONS, isEnabled, type ActionId } from '../actions/registry';
import { focusCanvas } from '../viewport/camera';
import type { Position } from '../../design/schema';
import { showMenu, useOverlays } from '../state/overlays';

export interface MenuItem {
  key: string;
  label: string;
  icon: ReactNode;
  detail?: string;
  run: () => unknown;
}

export interface MenuSection {
  title?: string;
  items: MenuItem[];
}

/** A menu section with those of the given actions that are enabled. */
export function actionSection(...ids: ActionId[]): MenuSection {
  const items = ids
    .filter((id) => isEnabled(ACTIONS[id]))
    .map((key): MenuItem => {
      const { label, icon: Icon, keys: [chord] = [], run } = ACTIONS[key];
      return { key, label, icon: <Icon />, detail: chord && describeChord(chord), run };
    });
  return { items };
}

interface Props {
  label: string;
  at: Position;
  sections: MenuSection[];
}

/** A menu that opens at a point of the screen. */
export function Menu({ label, at, sections }: Props): ReactNode {
  const opener = useRef(document.activeElement);
  const shown = useRef(useOverlays.getState().menu);
  function close(): void {
    if (useOverlays.getState().menu === shown.current) showMenu(undefined);
  }
  /** This runs before an item's action, so that the action can move the focus elsewhere. */
  function restoreFocus(): void {
    const { current } = opener;
    if (current instanceof HTMLElement && current.isConnected && current !== document.body)
      current.focus({ preventScroll: true });
    else focusCanvas();
  }
  return (
    // A modal menu adds a style element, which the page's security policy forbids.
    <DropdownMenu.Root open modal={false} onOpenChange={close}>
      <DropdownMenu.Trigger
        className="menu-anchor"
        tabIndex={-1}
        aria-label={label}
        style={{ left: at.x, top: at.y }}
      />
      <DropdownMenu.Content
        className="menu"
        align="start"
        side="bottom"
        collisionPadding={8}
        loop
        onEscapeKeyDown={restoreFocus}
        onContextMenu={(event) => event.preventDefault()}
        onPointerDownOutside={(event) =>
          event.target === opener.current &&
          opener.current?.hasAttribute('aria-haspopup') &&
          event.preventDefault()
        }
        onFocusOutside={(event) => event.preventDefault()}
        onCloseAutoFocus={(event) => event.preventDefault()}
      >
        {sections
          .filter(({ items }) => items.length > 0)
          .map(({ title, items }, index) => (
            <Fragment key={index}>
              {index > 0 && <DropdownMenu.Separator className="menu-separator" />}
              {title && <DropdownMenu.Label className="menu-label ellipsis">{title}</DropdownMenu.Label>}
              {items.map(({ key, label, icon, detail, run }) => (
                <DropdownMenu.Item
                  key={key}
                  className="menu-item"
                  onSelect={() => {
                    restoreFocus();
                    void run();
                  }}
                >
                  {icon}
                  <span className="ellipsis">{label}</span>
                  <span className="menu-detail" aria-hidden>
                    {detail}
                  </span>
                </DropdownMenu.Item>
              ))}
            </Fragment>
          ))}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}
